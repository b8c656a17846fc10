// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>

#include "lib/dt/pins.h"
#include "names.h"
#include "program.h"

static const char *list_controllers(const void *tree)
{
	const char *list = "";
	int node;

	dt_for_each_node(node, tree)
		if (dt_has(tree, node, "gpio-controller"))
			list = format("%s %s", list, dt_controller_label(tree, node));

	return *list ? list : " none";
}

/*
 * Print "LABEL PATH PHANDLE" for each label that @overlay uses and @tree lacks.
 * Returns false if one of them is no usual label of a GPIO controller.
 */
bool print_missing_labels(const void *tree, const void *overlay)
{
	const char *label;
	int at, node;

	dt_for_each_property(label, at, overlay, dt_by_path(overlay, "/__fixups__")) {
		if (dt_by_label(tree, label) >= 0)
			continue;

		node = dt_find_controller(tree, label);
		if (node < 0)
			return refuse("the board's tree has no label &%s. Its GPIO controllers:%s",
				      label, list_controllers(tree));
		printf("%s %s %u\n", label, dt_path(tree, node), fdt_get_phandle(tree, node));
	}

	return true;
}

/* A line's name may go on after a blank, as in "P9_14 [ehrpwm1a]" */
static int find_named_lines(const void *tree, const char *name, struct dt_line *line)
{
	size_t length = strlen(name);
	int node, i, count = 0;
	const char *full;

	dt_for_each_node(node, tree) {
		for (i = 0; (full = dt_string_at(tree, node, "gpio-line-names", i)); i++) {
			if (strncasecmp(full, name, length) || !strchr(" ", full[length]))
				continue;
			*line = (struct dt_line){ node, i };
			count++;
		}
	}

	return count;
}

/* "CONTROLLER:OFFSET", with a label or a path */
static bool find_by_offset(const void *tree, const char *name, struct dt_line *line)
{
	const char *colon = strrchr(name, ':'), *controller;
	char rest;

	if (!colon || !isdigit((unsigned char)colon[1]) ||
	    sscanf(colon + 1, "%9u%c", &line->offset, &rest) != 1)
		return false;

	controller = format("%.*s", (int)(colon - name), name);
	if (*controller == '/')
		line->controller = dt_by_path(tree, controller);
	else
		line->controller = dt_find_controller(tree, controller + (*controller == '&'));

	return dt_has(tree, line->controller, "gpio-controller");
}

/* Such as PH5 or GPIO1_A2, which few trees have as line names */
static bool find_by_pin_name(const void *tree, const char *name, struct dt_line *line)
{
	int node;

	dt_for_each_node(node, tree)
		if (dt_line_of_pin(tree, node, name, line))
			return true;

	return false;
}

/* Print the GPIO specifier of the line called @name, without its flags */
bool print_pin(const void *tree, const char *name)
{
	struct dt_line line;
	int count = find_named_lines(tree, name, &line);
	const char *label;
	u32 cells;

	if (count > 1)
		return refuse("%d lines are called %s: give the chip and the offset", count, name);
	if (!count && !find_by_offset(tree, name, &line) && !find_by_pin_name(tree, name, &line))
		return refuse("the board has no line called %s", name);

	label = dt_controller_label(tree, line.controller);
	cells = dt_gpio_cells(tree, line.controller);
	if (cells != 2 && cells != 3)
		return refuse("%s has neither two nor three cells: write an overlay of your own",
			      label);
	puts(dt_specifier(label, cells, line.offset));

	return true;
}
