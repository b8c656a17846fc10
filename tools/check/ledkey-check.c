// SPDX-License-Identifier: GPL-2.0-only
/* Tells whether the displays of a merged device tree would work */
#include <stdlib.h>

#include "checks.h"
#include "describe.h"
#include "lib/dt/displays.h"

static const char usage[] =
	"usage: ledkey-check [--board] TREE [PATH...]\n"
	"Checks the displays at the PATHs, or else all enabled ones, as the driver would.\n"
	"With --board, it also checks their pins, pads and bus.\n"
	"It exits with 1 if one would not work. Otherwise, what it prints are warnings.";

static bool is_enabled_display(const void *tree, int node)
{
	return dt_display_id(tree, node) && dt_is_enabled(tree, node);
}

/* @board is NULL unless the pins and the bus are to be checked too */
static bool check_display(const void *tree, int node, const struct dt_claims *board)
{
	static const enum ledkey_bus_type types[] = {
		[DT_BUS_GPIO] = LEDKEY_BUS_GPIO,
		[DT_BUS_SPI] = LEDKEY_BUS_SPI,
		[DT_BUS_I2C] = LEDKEY_BUS_I2C,
	};
	enum dt_bus bus = dt_display_bus(tree, node);
	struct ledkey_description description = { };
	struct device dev = { { tree, node } };

	check_spelling(tree, node);
	if (ledkey_describe(&dev, dt_display_id(tree, node)->data, types[bus], &description))
		return false;
	/* The driver corrects this, so that a display that is installed still lights */
	if (dt_u32(tree, node, "default-brightness", 0) > description.max_brightness)
		return refuse("%s: default-brightness: give 0 to %u", dt_path(tree, node),
			      description.max_brightness);
	if (!board)
		return true;

	return check_bus(tree, node) &&
	       check_pins(board, bus == DT_BUS_GPIO ? node : fdt_parent_offset(tree, node));
}

static bool check_paths(const void *tree, char **paths, const struct dt_claims *board)
{
	for (; *paths; paths++) {
		int node = dt_by_path(tree, *paths);

		if (!is_enabled_display(tree, node))
			return refuse("%s: no display, or below a disabled node", *paths);
		if (!check_display(tree, node, board))
			return false;
	}

	return true;
}

static bool check_all(const void *tree, const struct dt_claims *board)
{
	bool good = true;
	int node;

	dt_for_each_node(node, tree)
		if (is_enabled_display(tree, node) && !check_display(tree, node, board))
			good = false;

	return good;
}

int main(int argc, char **argv)
{
	bool with_board = argc > 1 && !strcmp(argv[1], "--board"), good;
	char **arguments = argv + 1 + with_board;
	struct dt_claims claims, *board = NULL;
	const void *tree;

	if (!*arguments || **arguments == '-')
		fail(EXIT_TROUBLE, "%s", usage);

	tree = load_tree(*arguments++);
	if (with_board) {
		claims = dt_read_claims(tree);
		board = &claims;
	}
	good = *arguments ? check_paths(tree, arguments, board) : check_all(tree, board);

	return good ? EXIT_SUCCESS : EXIT_FAILURE;
}
