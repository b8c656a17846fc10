// SPDX-License-Identifier: GPL-2.0-only
/* Print what "ledkeyctl learn" writes for a node of the tree in the folder TREE */
#include <stdio.h>

#include "ledkeyctl/learn/write-overlay.h"
#include "lib/dt/node.h"

int main(int argc, char **argv)
{
	struct display display = { .label = "display", .node = format(TREE "%s", argv[1]) };
	static struct panel panel = { .mode_grids = 4 };
	unsigned int part;

	display.chip = node_match(display.node)->data;
	for (part = PART_A; part <= PART_G; part++)
		panel.leds[1][part] = (struct role){ 1, part };

	return fputs(overlay_source(&display, &panel), stdout) == EOF;
}
