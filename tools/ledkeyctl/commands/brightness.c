// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl brightness */
#include "ledkeyctl/commands/commands.h"
#include "lib/brightness.h"
#include "lib/console.h"
#include "lib/led.h"

static int run_brightness(const struct request *request)
{
	const struct display *display = display_find(request->label);
	int err = 0;

	if (request->argc)
		err = brightness_set(display, brightness_parse(display, request->argv[0]));
	else
		console_print("%lu\n", led_level(display->dir, false));
	if (err)
		led_fail(display->dir, "brightness", err);

	return EXIT_OK;
}

const struct command brightness_command = {
	.name = "brightness",
	.arguments = "[LEVEL]",
	.summary = "print the brightness, or set it: 3, +1, -1, 50%, max, off, on",
	.run = run_brightness,
	.max_args = 1,
};
