// SPDX-License-Identifier: GPL-2.0-only
/* The overlay's pin groups, and the BeagleBone's helpers that must let go of those pins */
#include <string.h>

#include "ledkeyctl/learn/write-overlay.h"
#include "lib/dt/node.h"

#define PADS		"pinctrl-single,pins"
#define MODE_MASK	7	/* of a pad's value; the rest is its pull and direction */
#define HEADER_PIN	"P[89]_+([0-9])"

/* The pads of a group of pinctrl-single, each an offset and @width - 1 cells of its value */
struct pads {
	const u32 *cells;
	size_t count;
	unsigned int width;
};

/* Release 1.0.0's overlays have three cells a pad even in trees whose controller takes two */
static bool looks_like_triples(const u32 *cells, size_t count)
{
	size_t i;

	for (i = 0; i + 2 < count; i += 3)
		if (cells[i] % 4 || cells[i + 1] & MODE_MASK || cells[i + 2] > MODE_MASK)
			return false;

	return i == count;
}

static struct pads read_pads(const char *group)
{
	const char *parent = dts_parent(group);
	u32 size[MAX_CELLS] = { 1 };
	struct pads pads;

	/* The kernel asks the group's parent, and then its grandparent */
	if (!node_cells(parent, "#pinctrl-cells", size))
		node_cells(dts_parent(parent), "#pinctrl-cells", size);

	pads.cells = dts_cells(group, PADS, &pads.count);
	pads.width = size[0] == 2 || looks_like_triples(pads.cells, pads.count) ? 3 : 2;
	pads.count /= pads.width;

	return pads;
}

/* A label in the live tree may come from the running overlay, and go away with it */
static bool may_be_the_overlays(const char *group)
{
	const char *label = node_label(group);

	return node_has(group, PADS) || !label || strstr(label, "ledkey") ||
	       strstr(group, "ledkey");
}

static const char *group_name(const char *stem, unsigned int index)
{
	return index ? format("%s%u", stem, index + 1) : stem;
}

static const char *refer_to_group(u32 phandle, struct pin_groups *groups)
{
	const char *group = node_by_phandle(phandle);
	unsigned int i = 0;

	if (!group || !may_be_the_overlays(group))
		return dts_reference(phandle);

	while (i < groups->count && strcmp(groups->nodes[i], group))
		i++;
	if (i == MAX_PIN_GROUPS)
		return dts_reference(phandle);
	if (i == groups->count)
		groups->nodes[groups->count++] = group;

	return group_name("&ledkey_pins", i);
}

/* Copy a property such as pinctrl-0, and note in @groups what has to come with it */
void overlay_write_pin_state(struct dts *dts, const char *node, const char *property,
			     struct pin_groups *groups)
{
	size_t count, i;
	const u32 *phandles = dts_cells(node, property, &count);
	const char *list = "";

	for (i = 0; i < count; i++)
		list = format("%s%s%s", list, i ? " " : "", refer_to_group(phandles[i], groups));
	dts_line(dts, "%s = <%s>;", property, list);
}

static void copy_node(struct dts *dts, const char *node, const char *name)
{
	const char **entry;

	dts_begin(dts, "%s", name);
	for (entry = dts_properties(node); *entry; entry++)
		dts_copy_property(dts, node, *entry);
	for (entry = dts_children(node); *entry; entry++)
		copy_node(dts, *entry, dts_name(*entry));
	dts_end(dts);
}

/* The group gets a parent of its own, whose cell count holds whatever the controller's is */
static void write_pads(struct dts *dts, const char *group, const char *name)
{
	const char *controller = dts_parent(group);
	struct pads pads = read_pads(group);
	const u32 *pad;
	u32 value;
	size_t i;

	if (!node_has(controller, "compatible") && !node_label(controller))
		controller = dts_parent(controller);

	dts_begin_fragment(dts, controller);
	dts_begin(dts, "ledkey");
	dts_line(dts, "#pinctrl-cells = <2>;");
	dts_begin(dts, "%s", name);
	dts_line(dts, PADS " =");
	for (i = 0; i < pads.count; i++) {
		pad = pads.cells + i * pads.width;
		value = pad[1] | pad[pads.width - 1];
		dts_line(dts, "\t<0x%03x 0x%02x %u>%c", pad[0], value & ~MODE_MASK,
			 value & MODE_MASK, i + 1 < pads.count ? ',' : ';');
	}
}

static bool has_pad(const struct pin_groups *groups, u32 offset)
{
	struct pads pads;
	size_t i, j;

	for (i = 0; i < groups->count; i++) {
		pads = read_pads(groups->nodes[i]);
		for (j = 0; j < pads.count; j++)
			if (pads.cells[j * pads.width] == offset)
				return true;
	}

	return false;
}

/* Where the board's tree has no such helper, the running overlay's bare node tells the pin */
static bool helper_is_in_the_way(const char *helper, const struct pin_groups *groups)
{
	u32 cells[MAX_CELLS];
	const char *group;

	if (!node_cells(helper, "pinctrl-0", cells))
		return dts_is_disabled(helper);
	group = node_by_phandle(cells[0]);

	return group && node_cells(group, PADS, cells) && has_pad(groups, cells[0]);
}

/* cape-universal holds the pad of P9_12 with P9_12_pinmux, and its line with gpio-of-helper */
static void disable_helpers(struct dts *dts, const char *ocp, const struct pin_groups *groups)
{
	const char **helpers = dts_children(ocp), **node;
	size_t i, count = 0;

	for (node = helpers; *node; node++)
		if (dts_matches(dts_name(*node), HEADER_PIN "_pinmux") &&
		    helper_is_in_the_way(*node, groups))
			helpers[count++] = dts_name(*node);
	if (!count)
		return;

	dts_begin_fragment(dts, ocp);
	for (i = 0; i < count; i++)
		dts_disable(dts, helpers[i]);

	dts_begin(dts, "cape-universal");
	for (i = 0; i < count; i++)
		dts_disable(dts, format("%.*s", (int)(strrchr(helpers[i], '_') - helpers[i]),
					helpers[i]));
	dts_end_all(dts);
}

void overlay_write_pin_groups(struct dts *dts, const struct pin_groups *groups)
{
	glob_t ocp = find_paths(TREE "/ocp*");
	const char *name;
	unsigned int i;

	/* A copy has a new name, since a label on the board's own node would change its phandle */
	for (i = 0; i < groups->count; i++) {
		name = format("%s: %s", group_name("ledkey_pins", i), group_name("ledkey-pins", i));
		if (node_has(groups->nodes[i], PADS)) {
			write_pads(dts, groups->nodes[i], name);
		} else {
			dts_begin_fragment(dts, dts_parent(groups->nodes[i]));
			copy_node(dts, groups->nodes[i], name);
		}
		dts_end_all(dts);
	}

	if (groups->count && ocp.gl_pathc)
		disable_helpers(dts, ocp.gl_pathv[0], groups);
}
