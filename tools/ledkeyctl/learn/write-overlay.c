// SPDX-License-Identifier: GPL-2.0-only
/*
 * The source uses no header, so plain dtc compiles it. It replaces the overlay that
 * is running, so all else that this one may have done is copied from the live tree:
 * the node's settings, its bus controller, its pins, and what had to be disabled.
 */
#include <string.h>

#include "ledkeyctl/learn/write-overlay.h"
#include "lib/dt/node.h"

#define NAME_CHARACTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"

/* Properties that the lesson replaces. It took the panel as it is mounted, so not rotated. */
#define REPLACED	"compatible|label|status|display-width-chars|transposed|rotation|" \
			"num-grids|linux,keymap|keypad,num-*"
#define BIT_BANGED_BUS	"@(spi|i2c)-gpio"
/* What an overlay sets on a controller that the board's tree has */
#define BUS_SETTINGS	"@(#address-cells|#size-cells|pinctrl-*|cs-gpios|num-cs|" \
			"clock-frequency|ti,pindir-*)"

static bool is_on_gpio(const struct display *display)
{
	return node_has(display->node, "clk-gpios") || !node_has(display->node, "reg");
}

static void copy_properties(struct dts *dts, const char *node, const char *pattern,
			    struct pin_groups *groups)
{
	const char **name;

	for (name = dts_properties(node); *name; name++) {
		if (!dts_matches(*name, pattern))
			continue;
		if (dts_matches(*name, "pinctrl-+([0-9])"))
			overlay_write_pin_state(dts, node, *name, groups);
		else
			dts_copy_property(dts, node, *name);
	}
}

static void write_display(struct dts *dts, const char *name, const struct display *display,
			  const struct panel *panel, struct pin_groups *groups)
{
	dts_begin(dts, "%s", name);
	dts_copy_property(dts, display->node, "compatible");
	dts_line(dts, "label = %s;", dts_string(display->label));
	/* On GPIO, the Raspberry Pi's overlays have a "reg" only to name their node */
	copy_properties(dts, display->node,
			is_on_gpio(display) ? "!(" REPLACED "|reg)" : "!(" REPLACED ")", groups);
	if (display->chip->geometry->num_modes > 1)
		dts_line(dts, "num-grids = <%u>;", panel->mode_grids);

	overlay_write_panel(dts, panel);
	dts_end(dts);
}

/* A bit-banged bus may be the running overlay's, and its label with it */
static void begin_controller(struct dts *dts, const char *controller)
{
	if (dts_is_compatible(controller, BIT_BANGED_BUS)) {
		dts_begin_fragment(dts, dts_parent(controller));
		dts_begin(dts, "%s", dts_name(controller));
	} else {
		dts_begin_fragment(dts, controller);
	}
}

static void write_on_bus(struct dts *dts, const struct display *display, const struct panel *panel,
			 struct pin_groups *groups)
{
	const char *controller = dts_parent(display->node), *name, **sibling;
	bool whole = dts_is_compatible(controller, BIT_BANGED_BUS);
	u32 own[MAX_CELLS] = { }, other[MAX_CELLS];

	node_cells(display->node, "reg", own);
	name = format("ledkey@%x", own[0]);

	begin_controller(dts, controller);
	copy_properties(dts, controller, whole ? "!(status)" : BUS_SETTINGS, groups);
	dts_line(dts, "status = \"okay\";");
	write_display(dts, name, display, panel, groups);
	dts_end_all(dts);

	/*
	 * Others at the same address, such as spidev on a Raspberry Pi. Within one
	 * fragment, dtc would warn of the address.
	 */
	for (sibling = dts_children(controller); *sibling; sibling++) {
		if (!node_cells(*sibling, "reg", other) || other[0] != own[0] ||
		    !strcmp(dts_name(*sibling), name))
			continue;
		begin_controller(dts, controller);
		copy_properties(dts, controller, "#*-cells", groups);
		dts_begin(dts, "%s", dts_name(*sibling));
		dts_copy_property(dts, *sibling, "reg");
		dts_line(dts, "status = \"disabled\";");
		dts_end_all(dts);
	}
}

/* Whether @bus has the line that @node has as its CLK */
static bool shares_clock(const char *bus, const char *node)
{
	static const char * const names[] = { "sck-gpios", "scl-gpios", "gpio-sck", "gpios" };
	size_t clock_cells, count, i, pos;
	const u32 *clock = dts_cells(node, "clk-gpios", &clock_cells), *cells;

	for (i = 0; clock_cells && i < ARRAY_SIZE(names); i++) {
		cells = dts_cells(bus, names[i], &count);
		/* The last cell has the flags, which may differ */
		for (pos = 0; pos + clock_cells <= count; pos += clock_cells)
			if (!memcmp(cells + pos, clock, (clock_cells - 1) * sizeof(*cells)))
				return true;
	}

	return false;
}

/* A TV box's tree may describe the panel for another driver, which must stay off its pins */
static void disable_rivals(struct dts *dts, const char *display_node)
{
	const char **node;

	for (node = dts_children(TREE); *node; node++) {
		if (!dts_is_disabled(*node))
			continue;
		if (dts_is_compatible(*node, "open,vfd") ||
		    (dts_is_compatible(*node, BIT_BANGED_BUS) && shares_clock(*node, display_node)))
			dts_disable(dts, dts_name(*node));
	}
}

const char *overlay_source(const struct display *display, const struct panel *panel)
{
	int name_len = strspn(display->label, NAME_CHARACTERS);
	struct pin_groups groups = { };
	struct dts dts = dts_start("A panel that \"ledkeyctl learn\" has mapped");

	if (is_on_gpio(display)) {
		dts_begin_fragment(&dts, TREE);
		disable_rivals(&dts, display->node);
		write_display(&dts, format("ledkey-%.*s", name_len, display->label), display, panel,
			      &groups);
	} else {
		write_on_bus(&dts, display, panel, &groups);
	}
	dts_end_all(&dts);
	overlay_write_pin_groups(&dts, &groups);

	return dts_finish(&dts);
}
