/* SPDX-License-Identifier: GPL-2.0-only */
/* GPIO lines and pads, as a device tree gives them */
#ifndef LINES_H
#define LINES_H

#include "tree.h"

/* A three-cell specifier names a bank of this many lines, and a line in it */
#define BANK_LINES	32

/* A GPIO controller's line, or a pad of pinctrl-single: the node, and an index in it */
struct line {
	int controller;
	u32 offset;
};

/* An entry of "pinctrl-single,pins" */
struct pad_setting {
	struct line pad;
	u32 value;
};

static inline bool same_line(struct line a, struct line b)
{
	return a.controller == b.controller && a.offset == b.offset;
}

bool is_gpio_property(const char *name);
struct line line_from_cells(const void *tree, int controller, const fdt32_t *cells);
int read_entries(const void *tree, int node, const char *property, struct line **lines);
int read_lines(const void *tree, int node, const char *property, struct line **lines);
u32 count_lines(const void *tree, int controller);
const char *line_name(const void *tree, struct line line);

bool pad_of_line(const void *tree, struct line line, struct line *pad);
const char *pad_name(const void *tree, struct line pad);
int pad_cells(const void *tree, int group);
int read_pads(const void *tree, int group, struct pad_setting **settings);

int rockchip_bank(const void *tree, u32 number);
bool allwinner_line(const void *tree, int controller, const char *name, struct line *line);

#endif
