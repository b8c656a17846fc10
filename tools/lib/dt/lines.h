/* SPDX-License-Identifier: GPL-2.0-only */
/* GPIO specifiers, and the pads of pinctrl-single, as a device tree gives them */
#ifndef DT_LINES_H
#define DT_LINES_H

#include "lib/dt/tree.h"

/* A three-cell specifier names a bank of this many lines, and a line in it */
#define DT_BANK_LINES	32
/* The offset of such a specifier if its line is beyond its bank */
#define DT_NO_LINE	UINT32_MAX

#define DT_ACTIVE_LOW	0x01
#define DT_OPEN_DRAIN	0x06
#define DT_PULL_UP	0x10

/* A GPIO controller's line, or a pad of pinctrl-single: the node, and an index in it */
struct dt_line {
	int controller;
	u32 offset;
};

/**
 * struct dt_gpio - an entry of a property such as clk-gpios
 * @property: that property
 * @line: its controller is negative in a placeholder, as for a chip select that is no GPIO
 * @cells: what follows the phandle
 * @count: the number of @cells
 * @flags: the last of them, if there are several
 */
struct dt_gpio {
	const char *property;
	struct dt_line line;
	const fdt32_t *cells;
	u32 count;
	u32 flags;
};

/* An entry of "pinctrl-single,pins" */
struct dt_pad {
	struct dt_line pad;
	u32 value;
};

static inline bool dt_same_line(struct dt_line a, struct dt_line b)
{
	return a.controller == b.controller && a.offset == b.offset;
}

bool dt_is_gpio_property(const char *name);
u32 dt_gpio_cells(const void *tree, int controller);
struct dt_line dt_line_from_cells(const void *tree, int controller, const fdt32_t *cells);
int dt_gpios(const void *tree, int node, const char *property, struct dt_gpio **gpios);
int dt_all_gpios(const void *tree, int node, struct dt_gpio **gpios);

bool dt_pad_of_line(const void *tree, struct dt_line line, struct dt_line *pad);
const char *dt_pad_name(const void *tree, struct dt_line pad);
int dt_pad_cells(const void *tree, int group);
int dt_pads(const void *tree, int group, struct dt_pad **pads);

#endif
