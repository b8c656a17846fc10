// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <stdio.h>
#include <sys/param.h>

#include "lib/dt/pins.h"

#define MAX_BANKS	10
/* Allwinner's ports, A to K or L to N */
#define MAX_LINES	(11 * DT_BANK_LINES)

/* NULL unless @controller is a GPIO controller of the table */
const struct dt_soc *dt_soc_of(const void *tree, int controller)
{
	const struct dt_soc *soc;
	int parent;

	if (!dt_has(tree, controller, "gpio-controller"))
		return NULL;

	parent = fdt_parent_offset(tree, controller);
	for (soc = dt_socs; soc->compatible; soc++)
		if (dt_is_compatible(tree, soc->family == DT_AMLOGIC ? parent : controller,
				     soc->compatible))
			return soc;

	return NULL;
}

/* The controller gpioN: by its alias, or else by its place in the tree, as in the kernel */
int dt_rockchip_bank(const void *tree, u32 number)
{
	const char *alias = dt_string(tree, dt_by_path(tree, "/aliases"), format("gpio%u", number));
	int node = -1;

	if (alias)
		return dt_by_path(tree, alias);

	do
		node = fdt_node_offset_by_compatible(tree, node, "rockchip,gpio-bank");
	while (node >= 0 && number--);

	return node;
}

/* The label that the controller has in the kernel's sources, or NULL */
static const char *usual_label(const void *tree, int controller)
{
	const struct dt_soc *soc = dt_soc_of(tree, controller);
	unsigned int i;

	if (soc && soc->family != DT_ROCKCHIP)
		return soc->label;

	for (i = 0; i < MAX_BANKS; i++)
		if (dt_rockchip_bank(tree, i) == controller)
			return format("gpio%u", i);

	return NULL;
}

/* Its label in the tree, or the usual one, or else one that is made from its path */
const char *dt_controller_label(const void *tree, int controller)
{
	const char *label = dt_label(tree, controller) ?: usual_label(tree, controller);
	char *made = format("ledkey%s", dt_path(tree, controller)), *c;

	for (c = made; *c; c++)
		if (!isalnum((unsigned char)*c))
			*c = '_';

	return label ?: made;
}

/* Distributions' trees often lack the labels, which the installer then adds */
int dt_find_controller(const void *tree, const char *label)
{
	int node = dt_by_label(tree, label);

	if (node >= 0)
		return node;

	dt_for_each_node(node, tree)
		if (dt_has(tree, node, "gpio-controller") &&
		    (!strcmp(dt_controller_label(tree, node), label) ||
		     !strcmp(usual_label(tree, node) ?: "", label)))
			return node;

	return -FDT_ERR_NOTFOUND;
}

/* UINT32_MAX if nothing tells */
u32 dt_count_lines(const void *tree, int controller)
{
	const fdt32_t *range;
	int count = dt_cells(tree, controller, "gpio-ranges", &range) / 4;
	u32 end = 0;

	if (dt_is_compatible(tree, controller, "rockchip,gpio-bank"))
		return DT_BANK_LINES;

	for (; count--; range += 4)
		end = MAX(end, fdt32_ld(range + 1) + fdt32_ld(range + 3));

	return dt_u32(tree, controller, "ngpios", end ?: UINT32_MAX);
}

/* The name at @index of the table's list of pins, or NULL */
static const char *listed_pin(const char *list, u32 index)
{
	unsigned int first, last;
	char port[16];
	int used;

	for (; sscanf(list, " %15[A-Z_]%u-%u%n", port, &first, &last, &used) == 3; list += used) {
		if (index <= last - first)
			return format("%s%u", port, first + index);
		index -= last - first + 1;
	}

	return NULL;
}

/* Allwinner's PH5 and Rockchip's GPIO1_A2 follow from the controller's label. Others are NULL. */
const char *dt_usual_pin_name(const char *label, u32 offset)
{
	if (dt_matches(label, "pio|r_pio") && offset < MAX_LINES)
		return format("P%c%u", (*label == 'r' ? 'L' : 'A') + offset / DT_BANK_LINES,
			      offset % DT_BANK_LINES);
	if (dt_matches(label, "gpio[0-9]") && offset < DT_BANK_LINES)
		return format("GPIO%s_%c%u", label + strlen("gpio"), 'A' + offset / 8, offset % 8);

	return NULL;
}

static const char *pin_name(const struct dt_soc *soc, const char *label, u32 offset)
{
	return soc->pins ? listed_pin(soc->pins, offset) : dt_usual_pin_name(label ?: "", offset);
}

/* Its name in the SoC's datasheet, or NULL */
const char *dt_pin_name(const void *tree, struct dt_line line)
{
	const struct dt_soc *soc = dt_soc_of(tree, line.controller);

	return soc ? pin_name(soc, usual_label(tree, line.controller), line.offset) : NULL;
}

/* The reverse. Returns false unless @name is a pin of @controller. */
bool dt_line_of_pin(const void *tree, int controller, const char *name, struct dt_line *line)
{
	const struct dt_soc *soc = dt_soc_of(tree, controller);
	const char *label = soc ? usual_label(tree, controller) : NULL;

	line->controller = controller;
	for (line->offset = 0; soc && line->offset < MAX_LINES; line->offset++)
		if (!strcasecmp(pin_name(soc, label, line->offset) ?: "?", name))
			return true;

	return false;
}

/* What the board's tree calls it, or NULL */
const char *dt_line_name(const void *tree, struct dt_line line)
{
	const char *name = dt_string_at(tree, line.controller, "gpio-line-names",
					MIN(line.offset, INT32_MAX));

	return name && *name ? dt_printable(name) : NULL;
}

/* Such as "line 28 of gpio1 (P9_12)" */
const char *dt_describe_line(const void *tree, struct dt_line line)
{
	const char *chip = dt_label(tree, line.controller) ?: dt_path(tree, line.controller);
	const char *name = dt_line_name(tree, line);

	return format("line %u of %s%s", line.offset, chip, name ? format(" (%s)", name) : "");
}

/* Without its flags, as in "&gpio 64" or "&pio 7 5". @cells is the controller's #gpio-cells. */
const char *dt_specifier(const char *label, u32 cells, u32 offset)
{
	if (cells == 3)
		return format("&%s %u %u", label, offset / DT_BANK_LINES, offset % DT_BANK_LINES);

	return format("&%s %u", label, offset);
}
