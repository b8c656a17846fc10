// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl brightness and blink */
#include <string.h>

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

/* A trigger that has the display dark just now does not tell its level */
static unsigned long level_to_keep(const struct display *display)
{
	unsigned long level = led_level(display->dir, true);

	if (!level && led_has_trigger(display->dir))
		return display_number(display, "max_brightness");

	return level;
}

static int run_blink(const struct request *request)
{
	const struct display *display = display_find(request->label);
	const char *state = request->argc ? request->argv[0] : NULL;
	bool on = state && !strcasecmp(state, "on");
	unsigned long level;

	if (state && !on && strcasecmp(state, "off"))
		fail(EXIT_USAGE, "\"blink\" takes on or off, not \"%s\"", state);
	if (request_option(request, "delay") && !on)
		fail(EXIT_USAGE, "-t goes with \"blink on\"");

	if (!state) {
		console_print("%s\n", led_has_trigger(display->dir) ? "on" : "off");
		return EXIT_OK;
	}

	level = level_to_keep(display);
	if (on && !level)
		fail(EXIT_FAILED, "%s is off; give it a brightness first", display->label);

	if (on)
		led_blink(display->dir, level, request_option(request, "delay"));
	else
		led_set_steady(display->dir, level);

	return EXIT_OK;
}

const struct command brightness_command = {
	.name = "brightness",
	.arguments = "[LEVEL]",
	.summary = "print the brightness, or set it: 3, +1, -1, 50%, max, off, on",
	.run = run_brightness,
	.max_args = 1,
};

const struct command blink_command = {
	.name = "blink",
	.arguments = "[on|off]",
	.summary = "blink the whole display, and keep its brightness",
	.run = run_blink,
	.max_args = 1,
	.options = { { 't', "delay", "MS", "the time on, and the time off (500)" } },
};
