// SPDX-License-Identifier: GPL-2.0-only
/* Whether a node's GPIO lines exist, and whether its pin state muxes exactly their pads */
#include "checks.h"
#include "lines.h"

#define AM335X_MODE_MASK	7
#define AM335X_MODE_GPIO	7

typedef bool (*line_fn)(const void *tree, int user, const char *property, struct line line,
			void *context);

/* Stops at the first line for which @fn is false */
static bool all_lines(const void *tree, int user, line_fn fn, void *context)
{
	int property;

	fdt_for_each_property_offset(property, tree, user) {
		struct line *lines;
		const char *name;
		int i, count;

		fdt_getprop_by_offset(tree, property, &name, NULL);
		if (!is_gpio_property(name))
			continue;

		count = read_lines(tree, user, name, &lines);
		if (count < 0)
			return refuse("%s: %s: needs a GPIO controller, then its #gpio-cells cells",
				      node_path(tree, user), name);
		for (i = 0; i < count; i++)
			if (!fn(tree, user, name, lines[i], context))
				return false;
	}

	return true;
}

static bool line_exists(const void *tree, int user, const char *property, struct line line,
			void *context)
{
	u32 count = count_lines(tree, line.controller);

	if (!node_is_enabled(tree, line.controller))
		return refuse("%s: %s: the controller %s is disabled", node_path(tree, user),
			      property, node_path(tree, line.controller));
	if (line.offset == UINT32_MAX)
		return refuse("%s: %s: a bank has the pins 0 to %u", node_path(tree, user),
			      property, BANK_LINES - 1);
	if (line.offset >= count)
		return refuse("%s: %s: there is no %s, whose last is %u", node_path(tree, user),
			      property, line_name(tree, line), count - 1);

	return true;
}

bool check_lines(const void *tree, int user)
{
	return all_lines(tree, user, line_exists, NULL);
}

/**
 * struct pad_state - the pads that a node's default pin state sets
 * @settings: each pad, with its register's value
 * @used: for each, whether one of the node's lines has that pad
 * @count: the length of both
 * @lines: how many of the node's lines have a pad
 */
struct pad_state {
	struct pad_setting *settings;
	bool *used;
	int count;
	int lines;
};

static bool line_is_muxed(const void *tree, int user, const char *property, struct line line,
			  void *context)
{
	struct pad_state *state = context;
	u32 mode = AM335X_MODE_GPIO;
	bool found = false;
	struct line pad;
	int i;

	if (!pad_of_line(tree, line, &pad))
		return true;
	state->lines++;

	for (i = 0; i < state->count; i++) {
		if (!same_line(state->settings[i].pad, pad))
			continue;
		state->used[i] = true;
		found = true;
		if (node_compatible_has(tree, 0, "ti,am33xx"))
			mode = state->settings[i].value & AM335X_MODE_MASK;
	}

	if (!found)
		return refuse("%s: pinctrl-0 leaves out %s, which %s needs for %s",
			      node_path(tree, user), pad_name(tree, pad), property,
			      line_name(tree, line));
	if (mode != AM335X_MODE_GPIO)
		return refuse("%s: pinctrl-0 sets %s to mode %u, but %s needs mode %u",
			      node_path(tree, user), pad_name(tree, pad), mode, property,
			      AM335X_MODE_GPIO);

	return true;
}

static bool has_only_own_pads(const void *tree, int user, const struct pad_state *state)
{
	int i;

	for (i = 0; i < state->count; i++)
		if (state->lines && !state->used[i])
			return refuse("%s: pinctrl-0 takes %s, which none of its lines has",
				      node_path(tree, user),
				      pad_name(tree, state->settings[i].pad));

	return true;
}

/* Wrong pads mostly come from a group that was written for the other cell count */
static bool explain_cells(const void *tree, int group, int lines)
{
	const fdt32_t *cells;
	int length = node_cells(tree, group, "pinctrl-single,pins", &cells);
	int have = pad_cells(tree, group), need = have == 1 ? 2 : 1;

	if (length != lines * (1 + need))
		return false;

	refuse("The group %s has %d cells a pad, but this board's tree reads %d at a time.",
	       node_name(tree, group), 1 + need, 1 + have);
	refuse("To mend that, put the group inside a node that states the count:");
	refuse("\tledkey { #pinctrl-cells = <%d>; LABEL: %s { ... }; };", need,
	       node_name(tree, group));

	return true;
}

/* On BeagleBoard's trees, a child of cape-universal holds each header pin's line */
static bool explain_helper(const void *tree, int user, const char *property, struct line line,
			   void *context)
{
	int child, helper = fdt_path_offset(tree, "/ocp/cape-universal");
	struct line *held;

	if (helper < 0 || !node_is_okay(tree, helper))
		return true;

	fdt_for_each_subnode(child, tree, helper) {
		if (!node_is_okay(tree, child) || read_lines(tree, child, "gpio", &held) != 1 ||
		    !same_line(*held, line))
			continue;
		refuse("Also add this, since cape-universal holds the line of %s:", property);
		refuse("\t&ocp { cape-universal { %s { status = \"disabled\"; }; }; };",
		       node_name(tree, child));
	}

	return true;
}

static bool count_line(const void *tree, int user, const char *property, struct line line,
		       void *count)
{
	++*(int *)count;

	return true;
}

/* A node without such a state relies on the boot loader's pads, which no tree tells */
bool check_pads(const void *tree, int user)
{
	int i, j, count, lines = 0, group = -1;
	struct pad_state state = { };
	const fdt32_t *groups;

	count = node_cells(tree, user, "pinctrl-0", &groups);
	for (i = 0; i < count; i++) {
		int node = fdt_node_offset_by_phandle(tree, fdt32_ld(&groups[i])), pads;
		struct pad_setting *settings;

		if (!node_has(tree, node, "pinctrl-single,pins"))
			continue;
		group = node;

		pads = read_pads(tree, group, &settings);
		state.settings = grow(state.settings, (state.count + pads + 1) * sizeof(*settings));
		for (j = 0; j < pads; j++)
			state.settings[state.count++] = settings[j];
	}
	if (group < 0)
		return true;

	state.used = memset(grow(NULL, state.count + 1), false, state.count + 1);
	if (all_lines(tree, user, line_is_muxed, &state) && has_only_own_pads(tree, user, &state))
		return true;

	all_lines(tree, user, count_line, &lines);
	if (explain_cells(tree, group, lines))
		all_lines(tree, user, explain_helper, NULL);

	return false;
}
