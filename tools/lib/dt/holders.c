// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>

#include "lib/dt/displays.h"
#include "lib/dt/holders.h"
#include "lib/dt/pins.h"

static struct dt_line pin_of(const void *tree, struct dt_line line)
{
	struct dt_line pad;

	return dt_pad_of_line(tree, line, &pad) ? pad : line;
}

static void add(struct dt_claims *claims, int owner, const char *property, struct dt_line line)
{
	claims->list = resize(claims->list, claims->count + 1, sizeof(*claims->list));
	claims->list[claims->count++] =
		(struct dt_claim){ owner, property, line, pin_of(claims->tree, line) };
}

static void add_gpios(struct dt_claims *claims, int node)
{
	struct dt_gpio *gpios;
	int i, count = dt_all_gpios(claims->tree, node, &gpios);

	for (i = 0; i < count; i++)
		add(claims, node, gpios[i].property, gpios[i].line);
}

/* A hog's specifiers have no phandle, as it lies inside its controller */
static void add_hog(struct dt_claims *claims, int node, int controller)
{
	const fdt32_t *cells;
	u32 left = dt_cells(claims->tree, node, "gpios", &cells);
	u32 size = dt_gpio_cells(claims->tree, controller);

	for (; size && size <= left; left -= size, cells += size)
		add(claims, node, "gpios", dt_line_from_cells(claims->tree, controller, cells));
}

/* The groups of Broadcom, the Pi 5's RP1 and Allwinner lie inside their GPIO controller */
static void add_controller_pins(struct dt_claims *claims, int owner, int group)
{
	const void *tree = claims->tree;
	struct dt_line line = { group };
	const fdt32_t *cells;
	const char *name;
	int i, count;

	while (line.controller >= 0 && !dt_has(tree, line.controller, "gpio-controller"))
		line.controller = fdt_parent_offset(tree, line.controller);
	if (line.controller < 0)
		return;

	count = dt_cells(tree, group, "brcm,pins", &cells);
	for (i = 0; i < count; i++)
		add(claims, owner, NULL, (struct dt_line){ line.controller, fdt32_ld(&cells[i]) });

	for (i = 0; (name = dt_string_at(tree, group, "pins", i)); i++)
		if (sscanf(name, "gpio%u", &line.offset) == 1 ||
		    dt_line_of_pin(tree, line.controller, name, &line))
			add(claims, owner, NULL, line);
}

static void add_group(struct dt_claims *claims, int owner, int group)
{
	const void *tree = claims->tree;
	const fdt32_t *cells;
	struct dt_pad *pads;
	int i, count, child;

	if (dt_has(tree, group, "brcm,pins") || dt_has(tree, group, "pins"))
		add_controller_pins(claims, owner, group);

	/* An entry is a bank, a pin, a function and its settings */
	count = dt_cells(tree, group, "rockchip,pins", &cells);
	for (i = 0; i + 4 <= count; i += 4) {
		int bank = dt_rockchip_bank(tree, fdt32_ld(&cells[i]));

		add(claims, owner, NULL, (struct dt_line){ bank, fdt32_ld(&cells[i + 1]) });
	}

	count = dt_pads(tree, group, &pads);
	for (i = 0; i < count; i++)
		add(claims, owner, NULL, pads[i].pad);

	dt_for_each_child(child, tree, group)
		add_group(claims, owner, child);
}

static void add_subtree(struct dt_claims *claims, int node, int parent)
{
	const void *tree = claims->tree;
	const fdt32_t *groups;
	int i, count, child;

	/* The properties of these nodes are named after labels and parameters */
	if (!dt_is_okay(tree, node) || dt_matches(dt_name(tree, node), "__*|aliases"))
		return;

	if (dt_has(tree, node, "gpio-hog"))
		add_hog(claims, node, parent);
	else
		add_gpios(claims, node);

	count = dt_cells(tree, node, "pinctrl-0", &groups);
	for (i = 0; i < count; i++) {
		int group = dt_by_phandle(tree, &groups[i]);

		if (group >= 0)
			add_group(claims, node, group);
	}

	dt_for_each_child(child, tree, node)
		add_subtree(claims, child, node);
}

struct dt_claims dt_read_claims(const void *tree)
{
	struct dt_claims claims = { tree };

	add_subtree(&claims, 0, -1);

	return claims;
}

/* A GPIO controller's own pin state sets up lines that are then free to take */
bool dt_claim_holds(const void *tree, const struct dt_claim *claim, struct dt_line line)
{
	return dt_same_line(claim->pin, pin_of(tree, line)) &&
	       (claim->owner != line.controller || claim->property);
}

/* The node's path, and what it is. A bit-banged bus is best known by its device. */
const char *dt_describe_holder(const void *tree, int node)
{
	const char *what = dt_string(tree, node, "compatible");
	int child;

	if (dt_is_compatible(tree, node, "open,vfd"))
		what = "OpenVFD";

	dt_for_each_child(child, tree, node) {
		if (!what || !dt_display_id(tree, child) || !dt_is_okay(tree, child))
			continue;
		what = format("%s, for the %s display %s", what,
			      dt_string(tree, child, "compatible"), dt_name(tree, child));
		break;
	}

	return dt_printable(format("%s%s", dt_path(tree, node), what ? format(" (%s)", what) : ""));
}
