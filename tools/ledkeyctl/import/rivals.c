// SPDX-License-Identifier: GPL-2.0-only
/*
 * Other nodes of the box's tree that want the panel's pins. Those that are only another
 * way to drive the panel are for the overlay to disable. Of the rest, the user is told.
 */
#include <fnmatch.h>
#include <string.h>

#include "ledkeyctl/import/import.h"
#include "lib/dt/node.h"

/* gpio, cd-gpios and so on, and spi-gpio's old names */
#define GPIO_PROPERTY	"@(?(*-)gpio?(s)|gpio-@(sck|mosi|miso))"
#define PLAIN_PATH	"+([-a-zA-Z0-9,._+@/])"
#define CLK_AND_DIO	(BIT(VFD_CLK) | BIT(VFD_DAT))

/* Returns a bit for each of our pins that is in a list of GPIO specifiers */
static unsigned int pins_in_list(const struct vfd_wiring *wiring, const struct tree *tree,
				 struct tree_value list)
{
	unsigned int found = 0, i;
	size_t pos = 0;

	while (pos < list.len / sizeof(u32)) {
		const char *controller = tree_by_phandle(tree, tree_cell(list, pos++));
		u32 cells[] = { tree_cell(list, pos), tree_cell(list, pos + 1) };

		/* A lone 0 is a gap in the list */
		if (!controller)
			continue;
		pos += (u8)tree_cell(tree_get(tree, controller, "#gpio-cells"), 0);

		for (i = 0; i < wiring->num_pins; i++) {
			const struct vfd_pin *pin = &wiring->pins[i];

			if (pin->controller && !strcmp(pin->controller, controller) &&
			    vfd_pin_matches(pin, cells))
				found |= BIT(i);
		}
	}

	return found;
}

static unsigned int pins_of_node(const struct vfd_wiring *wiring, const struct tree *tree,
				 const struct tree_node *node)
{
	unsigned int found = 0;
	const char **name;

	for (name = node->properties; *name; name++) {
		/* A hog's specifiers have no phandle */
		if (!strcmp(*name, "gpio-hog"))
			return 0;
		if (!fnmatch(GPIO_PROPERTY, *name, FNM_EXTMATCH))
			found |= pins_in_list(wiring, tree, tree_get(tree, node->path, *name));
	}

	return found;
}

static bool is_led_chip(const struct tree *tree, const char *node)
{
	return node_match(format("%s%s", tree->folder, node));
}

/* A bit-banged bus with nothing on it but LED chips: the tm16xx driver's, or an empty one */
static bool is_panel_bus(const struct tree *tree, const char *node)
{
	const char *children = format("%s/*", node);
	size_t i;

	if (!tree_is_compatible(tree, node, "@(i2c|spi)-gpio"))
		return false;

	for (i = 0; i < tree->num_nodes; i++)
		if (!fnmatch(children, tree->nodes[i].path, FNM_PATHNAME) &&
		    !is_led_chip(tree, tree->nodes[i].path))
			return false;

	return true;
}

static bool is_enabled(const struct tree *tree, const char *node)
{
	const char *status = tree_get(tree, node, "status").data;

	return !status || !strncmp(status, "ok", 2);
}

static void add_rival(struct vfd_wiring *wiring, const char *node, const char *what)
{
	wiring->rivals = import_resize(wiring->rivals, wiring->num_rivals + 1, sizeof(node));
	wiring->rivals[wiring->num_rivals++] = node;
	import_note("The overlay disables %s, %s.", node, what);
}

static void check_node(struct vfd_wiring *wiring, const struct tree *tree,
		       const struct tree_node *node)
{
	unsigned int held = pins_of_node(wiring, tree, node), i;
	const char *path = node->path;

	/* Even if it is disabled now: that may be the work of the overlay that this one replaces */
	if (!fnmatch(PLAIN_PATH, path, FNM_EXTMATCH)) {
		if (tree_is_compatible(tree, path, "open,vfd")) {
			add_rival(wiring, path, "so that OpenVFD cannot take the pins");
			return;
		}
		if ((held & CLK_AND_DIO) == CLK_AND_DIO && is_panel_bus(tree, path)) {
			add_rival(wiring, path, "a bus that would hold the panel's pins");
			return;
		}
	}

	if (!held || !strcmp(path, "/" VFD_NODE) || !is_enabled(tree, path))
		return;
	for (i = 0; i < wiring->num_pins; i++)
		if (held & BIT(i))
			import_note("The pin of %s is also used by %s.\n"
				    "Either its number is wrong, or that node has to go.",
				    wiring->pins[i].role, tree_printable(path));
}

void vfd_find_rivals(struct vfd_wiring *wiring, const struct tree *tree)
{
	size_t i;

	for (i = 0; i < tree->num_nodes; i++)
		check_node(wiring, tree, &tree->nodes[i]);
}
