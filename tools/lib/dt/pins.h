/* SPDX-License-Identifier: GPL-2.0-only */
/* Which GPIO controllers and pins a board has, and what they are called */
#ifndef DT_PINS_H
#define DT_PINS_H

#include "lib/dt/lines.h"
#include "lib/dt/socs.h"

#define DT_MAX_BANKS	10

const struct dt_soc *dt_soc_of(const void *tree, int controller);
const char *dt_soc_value(const char * const *list, const char *key);
int dt_rockchip_bank(const void *tree, u32 number);
const char *dt_controller_label(const void *tree, int controller);
int dt_find_controller(const void *tree, const char *label);

u32 dt_count_lines(const void *tree, int controller);
const char *dt_missing_line(const void *tree, struct dt_line line);
const char *dt_usual_pin_name(const char *label, u32 offset);
const char *dt_pin_name(const void *tree, struct dt_line line);
u32 dt_soc_line(const struct dt_soc *soc, const char *name);
bool dt_line_of_pin(const void *tree, int controller, const char *name, struct dt_line *line);
const char *dt_line_name(const void *tree, struct dt_line line);
const char *dt_describe_line(const void *tree, struct dt_line line);
const char *dt_specifier(const char *label, u32 cells, u32 offset);

#endif
