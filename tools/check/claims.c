// SPDX-License-Identifier: GPL-2.0-only
/* Which enabled node holds which pin, as a GPIO or through its default pin state */
#include <stdio.h>

#include "checks.h"
#include "displays.h"
#include "lines.h"

/**
 * struct claim - one node's use of one pin
 * @owner: the node
 * @property: the GPIO property that names the pin, or NULL if a pin state does
 * @line: the pin as the node names it
 * @pin: its pad if it has one, so that a GPIO and a pad compare as equal
 */
struct claim {
	int owner;
	const char *property;
	struct line line;
	struct line pin;
};

struct claims {
	const void *tree;
	struct claim *list;
	int count;
};

static void add(struct claims *claims, int owner, const char *property, struct line line)
{
	struct claim claim = { owner, property, line };

	if (!pad_of_line(claims->tree, line, &claim.pin))
		claim.pin = line;

	claims->list = grow(claims->list, (claims->count + 1) * sizeof(claim));
	claims->list[claims->count++] = claim;
}

static void add_gpios(struct claims *claims, int node)
{
	int property;

	fdt_for_each_property_offset(property, claims->tree, node) {
		struct line *lines;
		const char *name;
		int i, count;

		fdt_getprop_by_offset(claims->tree, property, &name, NULL);
		if (!is_gpio_property(name))
			continue;

		count = read_lines(claims->tree, node, name, &lines);
		for (i = 0; i < count; i++)
			add(claims, node, name, lines[i]);
	}
}

static void add_hog(struct claims *claims, int node, int controller)
{
	int size = node_u32(claims->tree, controller, "#gpio-cells", 0);
	const fdt32_t *cells;
	int i, count = node_cells(claims->tree, node, "gpios", &cells);

	for (i = 0; size > 0 && i + size <= count; i += size)
		add(claims, node, "gpios", line_from_cells(claims->tree, controller, &cells[i]));
}

/* The groups of Broadcom, the Pi 5's RP1 and Allwinner lie inside their GPIO controller */
static void add_controller_pins(struct claims *claims, int owner, int group)
{
	const void *tree = claims->tree;
	struct line line = { group };
	const fdt32_t *cells;
	const char *name;
	int i, count;

	while (line.controller >= 0 && !node_has(tree, line.controller, "gpio-controller"))
		line.controller = fdt_parent_offset(tree, line.controller);
	if (line.controller < 0)
		return;

	count = node_cells(tree, group, "brcm,pins", &cells);
	for (i = 0; i < count; i++) {
		line.offset = fdt32_ld(&cells[i]);
		add(claims, owner, NULL, line);
	}

	for (i = 0; (name = node_string_at(tree, group, "pins", i)); i++)
		if (sscanf(name, "gpio%u", &line.offset) == 1 ||
		    allwinner_line(tree, line.controller, name, &line))
			add(claims, owner, NULL, line);
}

static void add_group(struct claims *claims, int owner, int group)
{
	const void *tree = claims->tree;
	struct pad_setting *settings;
	const fdt32_t *cells;
	int i, count, child;

	if (node_has(tree, group, "brcm,pins") || node_has(tree, group, "pins"))
		add_controller_pins(claims, owner, group);

	/* An entry is a bank, a pin, a function and its settings */
	count = node_cells(tree, group, "rockchip,pins", &cells);
	for (i = 0; i + 4 <= count; i += 4) {
		int bank = rockchip_bank(tree, fdt32_ld(&cells[i]));

		add(claims, owner, NULL, (struct line){ bank, fdt32_ld(&cells[i + 1]) });
	}

	if (node_has(tree, group, "pinctrl-single,pins")) {
		count = read_pads(tree, group, &settings);
		for (i = 0; i < count; i++)
			add(claims, owner, NULL, settings[i].pad);
	}

	fdt_for_each_subnode(child, tree, group)
		add_group(claims, owner, child);
}

static void add_subtree(struct claims *claims, int node, int parent)
{
	const void *tree = claims->tree;
	const fdt32_t *groups;
	int i, count, child;

	/* The properties of these nodes are named after labels and parameters */
	if (!node_is_okay(tree, node) || starts_with(node_name(tree, node), "__") ||
	    !strcmp(node_name(tree, node), "aliases"))
		return;

	if (node_has(tree, node, "gpio-hog"))
		add_hog(claims, node, parent);
	else
		add_gpios(claims, node);

	count = node_cells(tree, node, "pinctrl-0", &groups);
	for (i = 0; i < count; i++) {
		int group = fdt_node_offset_by_phandle(tree, fdt32_ld(&groups[i]));

		if (group >= 0)
			add_group(claims, node, group);
	}

	fdt_for_each_subnode(child, tree, node)
		add_subtree(claims, child, node);
}

/* The node's path, and what it is. A bit-banged bus is best known by its device. */
static const char *holder_name(const void *tree, int node)
{
	const char *compatible = node_string(tree, node, "compatible");
	const char *path = node_path(tree, node);
	int child;

	if (!compatible)
		return path;

	fdt_for_each_subnode(child, tree, node)
		if (display_chip(tree, child) && node_is_okay(tree, child))
			return format("%s (%s, for the %s display %s)", path, compatible,
				      node_string(tree, child, "compatible"),
				      node_name(tree, child));

	if (node_compatible_has(tree, node, "open,vfd"))
		return format("%s (OpenVFD)", path);

	return format("%s (%s)", path, compatible);
}

static bool check_pair(const void *tree, const struct claim *own, const struct claim *other)
{
	const char *path, *pin;

	if (own == other || !same_line(own->pin, other->pin))
		return true;
	/* A node's own pin state is what turns its pins into GPIOs */
	if (own->owner == other->owner && (!own->property || !other->property))
		return true;
	/* A GPIO controller's own pin state sets up lines that are then free to take */
	if (other->owner == own->line.controller && !other->property)
		return true;

	path = node_path(tree, own->owner);
	if (node_has(tree, own->line.controller, "#gpio-cells"))
		pin = line_name(tree, own->line);
	else
		pin = pad_name(tree, own->line);

	if (own->owner == other->owner)
		return refuse("%s: %s and %s have the same pin, %s", path, own->property,
			      other->property, pin);

	return refuse("%s: %s: %s is taken by %s", path, own->property ?: "pinctrl-0", pin,
		      holder_name(tree, other->owner));
}

bool check_claims(const void *tree, int user)
{
	struct claims claims = { tree };
	int i, j;

	add_subtree(&claims, 0, -1);

	for (i = 0; i < claims.count; i++)
		for (j = 0; j < claims.count && claims.list[i].owner == user; j++)
			if (!check_pair(tree, &claims.list[i], &claims.list[j]))
				return false;

	return true;
}
