// SPDX-License-Identifier: GPL-2.0-only
/* Where an overlay's nodes land in a tree, and taking them out of the running one again */
#include <stdio.h>

#include "displays.h"
#include "overlay.h"

typedef void (*node_fn)(const void *overlay, int node, const char *path, void *context);

/* The path in @tree that a fragment aims at, or NULL */
static const char *target_path(const void *tree, const void *overlay, int fragment)
{
	const char *place = format("/%s:target:0", node_name(overlay, fragment));
	int property, fixups = fdt_path_offset(overlay, "/__fixups__");

	fdt_for_each_property_offset(property, overlay, fixups) {
		const char *label, *places;
		int length, node;

		places = fdt_getprop_by_offset(overlay, property, &label, &length);
		if (!fdt_stringlist_contains(places, length, place))
			continue;
		node = node_by_label(tree, label);

		return node < 0 ? NULL : node_path(tree, node);
	}

	return node_string(overlay, fragment, "target-path");
}

static void walk_nodes(const void *overlay, int node, const char *path, node_fn fn, void *context)
{
	int child;

	fn(overlay, node, path, context);
	if (!strcmp(path, "/"))
		path = "";
	fdt_for_each_subnode(child, overlay, node)
		walk_nodes(overlay, child, format("%s/%s", path, node_name(overlay, child)), fn,
			   context);
}

/* Call @fn for each node of the overlay's active fragments, with its path in @tree */
static void walk_overlay(const void *tree, const void *overlay, node_fn fn, void *context)
{
	int fragment;

	fdt_for_each_subnode(fragment, overlay, 0) {
		int content = fdt_subnode_offset(overlay, fragment, "__overlay__");
		const char *path = target_path(tree, overlay, fragment);

		if (content >= 0 && path)
			walk_nodes(overlay, content, path, fn, context);
	}
}

static void print_display(const void *overlay, int node, const char *path, void *context)
{
	if (display_chip(overlay, node) && node_is_okay(overlay, node))
		puts(path);
}

void print_displays(const void *tree, const void *overlay)
{
	walk_overlay(tree, overlay, print_display, NULL);
}

static void forget_node(const void *overlay, int node, const char *path, void *tree)
{
	int property, found = fdt_path_offset(tree, path);

	if (!strcmp(path, "/__symbols__")) {
		fdt_for_each_property_offset(property, overlay, node) {
			const char *label;

			fdt_getprop_by_offset(overlay, property, &label, NULL);
			fdt_delprop(tree, found, label);
		}
	}

	/* A fragment's own node stands for one that the board has */
	if (found > 0 && node_has(overlay, node, "compatible") &&
	    strcmp(node_name(overlay, node), "__overlay__"))
		tree_must(fdt_del_node(tree, found));
}

/* Remove the labels and the devices that @overlay has added, such as a bit-banged bus */
void forget_overlay(void *tree, const void *overlay)
{
	walk_overlay(tree, overlay, forget_node, tree);
}

static bool has_devices(const void *tree, int bus)
{
	int child;

	fdt_for_each_subnode(child, tree, bus)
		if (node_is_okay(tree, child) && !starts_with(node_name(tree, child), "spidev@"))
			return true;

	return false;
}

/* Remove every display, and switch off a controller that a shipped overlay switched on for one */
void forget_displays(void *tree)
{
	int node;

	for_each_node(node, tree) {
		bool shipped_on_bus;
		int parent;

		if (!display_chip(tree, node))
			continue;

		parent = fdt_parent_offset(tree, node);
		shipped_on_bus = display_bus(tree, node) != LEDKEY_BUS_GPIO &&
				 starts_with(node_name(tree, node), "ledkey@") &&
				 node_has(tree, parent, "status");
		tree_must(fdt_del_node(tree, node));
		if (shipped_on_bus && !has_devices(tree, parent))
			tree_must(fdt_setprop_string(tree, parent, "status", "disabled"));
		node = parent;
	}
}
