// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>

#include "lines.h"

bool is_gpio_property(const char *name)
{
	/* This one is a count */
	if (ends_with(name, "nr-gpios"))
		return false;

	return !strcmp(name, "gpios") || !strcmp(name, "gpio") || ends_with(name, "-gpios") ||
	       ends_with(name, "-gpio") || starts_with(name, "openvfd_gpio");
}

static u32 gpio_cells(const void *tree, int controller)
{
	return node_u32(tree, controller, "#gpio-cells", 0);
}

struct line line_from_cells(const void *tree, int controller, const fdt32_t *cells)
{
	struct line line = { controller, fdt32_ld(cells) };

	if (gpio_cells(tree, controller) != 3)
		return line;

	if (fdt32_ld(cells + 1) >= BANK_LINES || line.offset >= UINT32_MAX / BANK_LINES)
		line.offset = UINT32_MAX;
	else
		line.offset = line.offset * BANK_LINES + fdt32_ld(cells + 1);

	return line;
}

/*
 * Returns the number of entries, or -1 if the property is no list of GPIO specifiers. A
 * placeholder, as for a chip select that is no GPIO, has a negative controller.
 */
int read_entries(const void *tree, int node, const char *property, struct line **lines)
{
	const fdt32_t *cells;
	int length = node_cells(tree, node, property, &cells), count = 0, i = 0;

	*lines = grow(NULL, (length + 1) * sizeof(**lines));
	while (i < length) {
		u32 phandle = fdt32_ld(&cells[i++]), size;
		int controller;

		if (!phandle) {
			(*lines)[count++] = (struct line){ -FDT_ERR_NOTFOUND };
			continue;
		}

		controller = fdt_node_offset_by_phandle(tree, phandle);
		size = gpio_cells(tree, controller);
		if (!size || size > (u32)(length - i))
			return -1;
		(*lines)[count++] = line_from_cells(tree, controller, &cells[i]);
		i += size;
	}

	return count;
}

/* The same without the placeholders */
int read_lines(const void *tree, int node, const char *property, struct line **lines)
{
	int entries = read_entries(tree, node, property, lines), count = 0, i;

	for (i = 0; i < entries; i++)
		if ((*lines)[i].controller >= 0)
			(*lines)[count++] = (*lines)[i];

	return entries < 0 ? entries : count;
}

/* An entry of "gpio-ranges" */
struct range {
	fdt32_t pinctrl, first_line, first_pad, count;
};

static int read_ranges(const void *tree, int controller, const struct range **ranges)
{
	int length;

	*ranges = fdt_getprop(tree, controller, "gpio-ranges", &length);

	return *ranges ? length / (int)sizeof(**ranges) : 0;
}

/* UINT32_MAX if the tree does not tell */
u32 count_lines(const void *tree, int controller)
{
	const struct range *ranges;
	int i, count = read_ranges(tree, controller, &ranges);
	u32 end = 0;

	if (node_compatible_has(tree, controller, "rockchip,gpio-bank"))
		return BANK_LINES;

	for (i = 0; i < count; i++)
		end = max(end, fdt32_ld(&ranges[i].first_line) + fdt32_ld(&ranges[i].count));

	return node_u32(tree, controller, "ngpios", end ?: UINT32_MAX);
}

/* Such as "line 28 of gpio1 (P9_12)" */
const char *line_name(const void *tree, struct line line)
{
	const char *chip = node_label(tree, line.controller) ?: node_path(tree, line.controller);
	const char *name = node_string_at(tree, line.controller, "gpio-line-names", line.offset);

	if (name && *name)
		return format("line %u of %s (%s)", line.offset, chip, name);

	return format("line %u of %s", line.offset, chip);
}

static bool is_pinctrl_single(const void *tree, int node)
{
	return node_has(tree, node, "pinctrl-single,register-width");
}

/* Returns false unless the line has a pad in a pinctrl-single controller */
bool pad_of_line(const void *tree, struct line line, struct line *pad)
{
	const struct range *ranges;
	int i, count = read_ranges(tree, line.controller, &ranges);

	for (i = 0; i < count; i++) {
		u32 index = line.offset - fdt32_ld(&ranges[i].first_line);

		if (index >= fdt32_ld(&ranges[i].count))
			continue;
		pad->controller = fdt_node_offset_by_phandle(tree, fdt32_ld(&ranges[i].pinctrl));
		pad->offset = fdt32_ld(&ranges[i].first_pad) + index;

		return is_pinctrl_single(tree, pad->controller);
	}

	return false;
}

static u32 register_bytes(const void *tree, int pinctrl)
{
	return node_u32(tree, pinctrl, "pinctrl-single,register-width", 0) / 8 ?: 1;
}

/* By its register's offset, as a source gives it */
const char *pad_name(const void *tree, struct line pad)
{
	return format("pad 0x%03x", pad.offset * register_bytes(tree, pad.controller));
}

/* The cells after a pad's offset. The kernel asks the group's parent, then its grandparent. */
int pad_cells(const void *tree, int group)
{
	int parent = fdt_parent_offset(tree, group);

	return node_u32(tree, parent, "#pinctrl-cells",
			node_u32(tree, fdt_parent_offset(tree, parent), "#pinctrl-cells", 0));
}

/* Returns the number of pads that the kernel finds in @group */
int read_pads(const void *tree, int group, struct pad_setting **settings)
{
	int i, count, size = 1 + pad_cells(tree, group), pinctrl = group;
	const fdt32_t *cells;

	while (pinctrl >= 0 && !is_pinctrl_single(tree, pinctrl))
		pinctrl = fdt_parent_offset(tree, pinctrl);
	if (pinctrl < 0 || size < 2 || size > 3)
		return 0;

	count = node_cells(tree, group, "pinctrl-single,pins", &cells) / size;
	*settings = grow(NULL, (count + 1) * sizeof(**settings));
	for (i = 0; i < count; i++, cells += size)
		(*settings)[i] = (struct pad_setting){
			.pad = { pinctrl, fdt32_ld(cells) / register_bytes(tree, pinctrl) },
			.value = fdt32_ld(cells + 1) | fdt32_ld(cells + size - 1),
		};

	return count;
}

/* The controller gpioN: by its alias, or else by its place in the tree, as in the kernel */
int rockchip_bank(const void *tree, u32 number)
{
	const char *alias = fdt_get_alias(tree, format("gpio%u", number));
	int node = -1;

	if (alias)
		return fdt_path_offset(tree, alias);

	do
		node = fdt_node_offset_by_compatible(tree, node, "rockchip,gpio-bank");
	while (node >= 0 && number--);

	return node;
}

/* Returns false unless @name, such as "PH5", is a pin of @controller */
bool allwinner_line(const void *tree, int controller, const char *name, struct line *line)
{
	/* The second controller has the banks from L on */
	bool second = node_compatible_has(tree, controller, "-r-pinctrl");
	unsigned int pin;
	char bank, rest;

	if (!node_compatible_has(tree, controller, "allwinner,") ||
	    gpio_cells(tree, controller) != 3 ||
	    sscanf(name, "P%c%2u%c", &bank, &pin, &rest) != 2)
		return false;
	if (bank < 'A' || bank > 'N' || (bank >= 'L') != second || pin >= BANK_LINES)
		return false;

	*line = (struct line){ controller, (bank - (second ? 'L' : 'A')) * BANK_LINES + pin };

	return true;
}
