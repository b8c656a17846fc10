/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding a tree's line by the names that people use */
#ifndef DT_FIND_LINE_H
#define DT_FIND_LINE_H

#include "lib/dt/lines.h"

bool dt_is_line_name(const char *full, const char *typed);
const char *dt_split_offset(const char *name, u32 *offset);
const char *dt_find_line(const void *tree, const char *name, struct dt_line *line);

#endif
