// SPDX-License-Identifier: GPL-2.0-only
/* Finding GPIO controllers by their usual labels, and lines by the names that people use */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "lines.h"
#include "overlay.h"

/* A controller is known by a part of its own compatible, or of its parent's on Amlogic */
static const struct {
	const char *label;
	const char *compatible;
} usual_labels[] = {
	{ "gpio", "-periphs-pinctrl" },
	{ "gpio", "-cbus-pinctrl" },
	{ "gpio_ao", "-aobus-pinctrl" },
	{ "gpio", "raspberrypi,rp1-gpio" },
	{ "gpio", "brcm,bcm2835-gpio" },
	{ "gpio", "brcm,bcm2711-gpio" },
	{ "r_pio", "-r-pinctrl" },
	{ "pio", "allwinner," },
};

static bool is_controller(const void *tree, int node)
{
	return node_has(tree, node, "gpio-controller");
}

static const char *usual_label(const void *tree, int controller)
{
	int node = controller;
	unsigned int i;

	if (!node_has(tree, node, "compatible"))
		node = fdt_parent_offset(tree, node);

	for (i = 0; i < ARRAY_SIZE(usual_labels); i++)
		if (node_compatible_has(tree, node, usual_labels[i].compatible))
			return usual_labels[i].label;

	for (i = 0; rockchip_bank(tree, i) >= 0; i++)
		if (rockchip_bank(tree, i) == controller)
			return format("gpio%u", i);

	return NULL;
}

/* Its label in the tree, or the usual one, or else one that is made from its path */
static const char *controller_label(const void *tree, int controller)
{
	const char *label = node_label(tree, controller);
	char *made, *c;

	if (!label)
		label = usual_label(tree, controller);
	if (label)
		return label;

	made = format("ledkey%s", node_path(tree, controller));
	for (c = made; *c; c++)
		if (!isalnum((unsigned char)*c))
			*c = '_';

	return made;
}

static int find_controller(const void *tree, const char *label)
{
	int node = node_by_label(tree, label);

	if (node >= 0)
		return node;

	for_each_node(node, tree)
		if (is_controller(tree, node) && (!strcmp(controller_label(tree, node), label) ||
						  !strcmp(usual_label(tree, node) ?: "", label)))
			return node;

	return -FDT_ERR_NOTFOUND;
}

static const char *list_controllers(const void *tree)
{
	const char *list = "";
	int node;

	for_each_node(node, tree)
		if (is_controller(tree, node))
			list = format("%s %s", list, controller_label(tree, node));

	return *list ? list : " none";
}

/*
 * Print "LABEL PATH PHANDLE" for each label that @overlay uses and @tree lacks.
 * Returns false if one of them is no usual label of a GPIO controller.
 */
bool print_missing_labels(const void *tree, const void *overlay)
{
	int property, fixups = fdt_path_offset(overlay, "/__fixups__");

	fdt_for_each_property_offset(property, overlay, fixups) {
		const char *label;
		int node;

		fdt_getprop_by_offset(overlay, property, &label, NULL);
		if (node_by_label(tree, label) >= 0)
			continue;

		node = find_controller(tree, label);
		if (node < 0)
			return refuse("the board's tree has no label &%s. Its GPIO controllers:%s",
				      label, list_controllers(tree));
		printf("%s %s %u\n", label, node_path(tree, node), fdt_get_phandle(tree, node));
	}

	return true;
}

/* A line's name may go on after a blank, as in "P9_14 [ehrpwm1a]" */
static bool name_matches(const char *full, const char *name)
{
	size_t length = strlen(name);

	return !strncasecmp(full, name, length) && (!full[length] || full[length] == ' ');
}

static int find_named_lines(const void *tree, const char *name, struct line *line)
{
	int node, i, count = 0;
	const char *full;

	for_each_node(node, tree) {
		for (i = 0; (full = node_string_at(tree, node, "gpio-line-names", i)); i++) {
			if (!name_matches(full, name))
				continue;
			*line = (struct line){ node, i };
			count++;
		}
	}

	return count;
}

/* "CONTROLLER:OFFSET", with a label or a path */
static bool find_by_offset(const void *tree, const char *name, struct line *line)
{
	const char *colon = strrchr(name, ':'), *controller;
	char rest;

	if (!colon || !isdigit((unsigned char)colon[1]) ||
	    sscanf(colon + 1, "%9u%c", &line->offset, &rest) != 1)
		return false;

	controller = format("%.*s", (int)(colon - name), name);
	if (*controller == '/')
		line->controller = fdt_path_offset(tree, controller);
	else
		line->controller = find_controller(tree, controller + (*controller == '&'));

	return is_controller(tree, line->controller);
}

/* Allwinner's PH5 and Rockchip's GPIO1_A2, which few trees have as line names */
static bool find_by_soc_name(const void *tree, const char *name, struct line *line)
{
	char *upper = format("%s", name), *c, group[2], rest;
	unsigned int bank, pin;
	int node;

	for (c = upper; *c; c++)
		*c = toupper((unsigned char)*c);

	for_each_node(node, tree)
		if (allwinner_line(tree, node, upper, line))
			return true;

	if (sscanf(upper, "GPIO%1u_%1[A-D]%1u%c", &bank, group, &pin, &rest) != 3 || pin > 7)
		return false;
	*line = (struct line){ rockchip_bank(tree, bank), (*group - 'A') * 8 + pin };

	return node_compatible_has(tree, line->controller, "rockchip,gpio-bank");
}

/* Print the GPIO specifier of the line called @name, without its flags */
bool print_pin(const void *tree, const char *name)
{
	struct line line;
	int count = find_named_lines(tree, name, &line);
	const char *label;

	if (count > 1)
		return refuse("%d lines are called %s: give the chip and the offset", count, name);
	if (!count && !find_by_offset(tree, name, &line) && !find_by_soc_name(tree, name, &line))
		return refuse("the board has no line called %s", name);

	label = controller_label(tree, line.controller);
	switch (node_u32(tree, line.controller, "#gpio-cells", 0)) {
	case 2:
		printf("&%s %u\n", label, line.offset);
		return true;
	case 3:
		printf("&%s %u %u\n", label, line.offset / BANK_LINES, line.offset % BANK_LINES);
		return true;
	default:
		return refuse("%s has neither two nor three cells: write an overlay of your own",
			      label);
	}
}
