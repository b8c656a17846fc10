// SPDX-License-Identifier: GPL-2.0-only
/* Where an overlay's nodes land in a tree, and taking them out of the running one again */
#include <stdio.h>

#include "lib/dt/displays.h"
#include "overlay.h"

typedef void (*node_fn)(const void *overlay, int node, const char *path, void *context);

/* The path in @tree that a fragment aims at, or NULL */
static const char *target_path(const void *tree, const void *overlay, int fragment)
{
	const char *place = format("/%s:target:0", dt_name(overlay, fragment));
	int property, fixups = dt_by_path(overlay, "/__fixups__");

	fdt_for_each_property_offset(property, overlay, fixups) {
		const char *label, *places;
		int length, node;

		places = fdt_getprop_by_offset(overlay, property, &label, &length);
		if (!fdt_stringlist_contains(places, length, place))
			continue;
		node = dt_by_label(tree, label);

		return node < 0 ? NULL : dt_path(tree, node);
	}

	return dt_string(overlay, fragment, "target-path");
}

static void walk_nodes(const void *overlay, int node, const char *path, node_fn fn, void *context)
{
	int child;

	fn(overlay, node, path, context);
	if (!strcmp(path, "/"))
		path = "";
	dt_for_each_child(child, overlay, node)
		walk_nodes(overlay, child, format("%s/%s", path, dt_name(overlay, child)), fn,
			   context);
}

/* Call @fn for each node of the overlay's active fragments, with its path in @tree */
static void walk_overlay(const void *tree, const void *overlay, node_fn fn, void *context)
{
	int fragment;

	dt_for_each_child(fragment, overlay, 0) {
		int content = fdt_subnode_offset(overlay, fragment, "__overlay__");
		const char *path = target_path(tree, overlay, fragment);

		if (content >= 0 && path)
			walk_nodes(overlay, content, path, fn, context);
	}
}

static void print_display(const void *overlay, int node, const char *path, void *context)
{
	if (dt_display_id(overlay, node) && dt_is_okay(overlay, node))
		puts(path);
}

void print_displays(const void *tree, const void *overlay)
{
	walk_overlay(tree, overlay, print_display, NULL);
}

static void set_status(void *tree, int node, const char *status)
{
	must(fdt_setprop_string(tree, node, "status", status));
}

static void forget_node(const void *overlay, int node, const char *path, void *tree)
{
	int at, found = dt_by_path(tree, path);
	const char *label;

	if (!strcmp(path, "/__symbols__"))
		dt_for_each_property(label, at, overlay, node)
			fdt_delprop(tree, found, label);

	if (found <= 0)
		return;

	/* A fragment's own node stands for one that the board has, and must stay */
	if (dt_has(overlay, node, "compatible") &&
	    strcmp(dt_name(overlay, node), "__overlay__"))
		must(fdt_del_node(tree, found));
	else if (!dt_is_okay(overlay, node))
		set_status(tree, found, "okay");
}

/* Remove the labels and devices that @overlay has added, and enable those that it has disabled */
void forget_overlay(void *tree, const void *overlay)
{
	walk_overlay(tree, overlay, forget_node, tree);
}

static bool has_devices(const void *tree, int bus)
{
	int child;

	dt_for_each_child(child, tree, bus)
		if (dt_is_okay(tree, child) && !starts_with(dt_name(tree, child), "spidev@"))
			return true;

	return false;
}

/* A Pi's buses are off until an overlay or a parameter needs them, and then belong to spidev */
static void release_pi_bus(void *tree, int bus, u32 address)
{
	int spidev = fdt_subnode_offset(tree, bus, format("spidev@%x", address));

	if (spidev >= 0)
		set_status(tree, spidev, "okay");
	if (!has_devices(tree, bus) && dt_has(tree, bus, "status"))
		set_status(tree, bus, "disabled");
}

void forget_displays(void *tree)
{
	bool has_parameters = dt_by_path(tree, "/__overrides__") >= 0;
	int node;

	dt_for_each_node(node, tree) {
		u32 address = dt_u32(tree, node, "reg", 0);
		bool on_bus;
		int parent;

		if (!dt_display_id(tree, node))
			continue;

		on_bus = dt_display_bus(tree, node) != DT_BUS_GPIO;
		parent = fdt_parent_offset(tree, node);
		must(fdt_del_node(tree, node));
		if (on_bus && has_parameters)
			release_pi_bus(tree, parent, address);
		node = parent;
	}
}
