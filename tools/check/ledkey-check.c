// SPDX-License-Identifier: GPL-2.0-only
/* Tells whether the displays of a merged device tree would work */
#include <stdlib.h>

#include "checks.h"
#include "displays.h"

static const char usage[] =
	"usage: ledkey-check [--board] TREE [PATH...]\n"
	"Checks the displays at the PATHs, or else all enabled ones, as the driver would.\n"
	"With --board, it also checks their pins, pads and bus.";

static bool check_board(const void *tree, int display)
{
	int user = display;

	if (display_bus(tree, display) != LEDKEY_BUS_GPIO)
		user = fdt_parent_offset(tree, display);

	return check_bus(tree, display) && check_lines(tree, user) && check_pads(tree, user) &&
	       check_claims(tree, user);
}

static bool is_enabled_display(const void *tree, int node)
{
	return display_chip(tree, node) && node_is_enabled(tree, node);
}

static bool check_display(const void *tree, int node, bool board)
{
	return check_description(tree, node) && (!board || check_board(tree, node));
}

static bool check_paths(const void *tree, char **paths, bool board)
{
	for (; *paths; paths++) {
		int node = fdt_path_offset(tree, *paths);

		if (!is_enabled_display(tree, node))
			return refuse("%s: no display, or below a disabled node", *paths);
		if (!check_display(tree, node, board))
			return false;
	}

	return true;
}

static bool check_all(const void *tree, bool board)
{
	bool good = true;
	int node;

	for_each_node(node, tree)
		if (is_enabled_display(tree, node) && !check_display(tree, node, board))
			good = false;

	return good;
}

int main(int argc, char **argv)
{
	bool board = argc > 1 && !strcmp(argv[1], "--board"), good;
	char **arguments = argv + 1 + board;
	const void *tree;

	if (!*arguments || **arguments == '-')
		quit(EXIT_TROUBLE, "%s", usage);

	tree = tree_load(*arguments++, 0);
	good = *arguments ? check_paths(tree, arguments, board) : check_all(tree, board);

	return good ? EXIT_SUCCESS : EXIT_FAILURE;
}
