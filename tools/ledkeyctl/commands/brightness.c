// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl brightness and blink */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "ledkeyctl/commands/commands.h"
#include "lib/console.h"
#include "lib/led.h"

static long parse_level(const struct display *display, const char *text)
{
	long max = display_number(display, "max_brightness");
	bool step = *text == '+' || *text == '-';
	bool percent;
	long level;
	char *end;

	if (!strcasecmp(text, "max"))
		return max;
	if (!strcasecmp(text, "off"))
		return 0;

	level = strtol(text + step, &end, 10);
	percent = !strcmp(end + strspn(end, " "), "%");
	if (end == text + step || (step && !isdigit((u8)text[1])) || (*end && !percent) ||
	    level < 0 || level > (percent || step ? 100 : max))
		fail(EXIT_USAGE,
		     "the brightness must be a number from 0 to %ld, not \"%s\"; or +1, -1, 50%%, max or off",
		     max, text);

	/* The nearest level, but only 0% is none */
	if (percent && level)
		level = (level * max + 50) / 100 ?: 1;
	if (!step)
		return level;

	level = led_level(display->dir, true) + (*text == '-' ? -level : level);
	if (level < 0)
		return 0;

	return level < max ? level : max;
}

static int run_brightness(const struct request *request)
{
	const struct display *display = display_find(request->label);

	if (request->argc)
		display_write(display, "brightness",
			      format("%ld", parse_level(display, request->argv[0])));
	else
		console_print("%lu\n", led_level(display->dir, false));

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
	.summary = "print the brightness, or set it: 3, +1, -1, 50%, max, off",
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
