// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl list */
#include "ledkeyctl/commands/commands.h"
#include "lib/console.h"

static int run_list(const struct request *request)
{
	struct display *display;
	size_t count = display_list(&display);

	/* This exits, with the same words as for every other command */
	if (!count)
		display_find(NULL);

	for (; count--; display++)
		console_print("%s\t%s\t%lu digits\t%zu icons\t%s\t%s\n", display->label,
			      display->compatible, display_number(display, "num_chars"),
			      display_icons(display).gl_pathc, display_evdev(display) ?: "no keys",
			      display_read(display, "bus_status"));

	return EXIT_OK;
}

const struct command list_command = {
	.name = "list",
	.summary = "list the displays",
	.run = run_list,
	.no_display = true,
};
