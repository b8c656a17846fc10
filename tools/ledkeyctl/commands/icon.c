// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl icon and clear */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "ledkeyctl/commands/commands.h"
#include "lib/console.h"
#include "lib/icon.h"
#include "lib/led.h"

/* A word that sets the same state again */
static const char *icon_state(const char *icon)
{
	const char *trigger = led_trigger(icon);

	if (!strcmp(trigger, "timer"))
		return "blink";
	if (strcmp(trigger, "none"))
		return trigger;

	return strcmp(led_read(icon, "brightness"), "0") ? "on" : "off";
}

static void list_icons(const struct display *display)
{
	glob_t icons = display_icons(display);
	size_t i;

	if (!icons.gl_pathc)
		console_warn("%s has no icons", display->label);
	for (i = 0; i < icons.gl_pathc; i++)
		console_print("%s\t%s\n", display_icon_name(display, icons.gl_pathv[i]),
			      icon_state(icons.gl_pathv[i]));
}

/* Each of @settings is NAME=VALUE. If one is refused, the icon stays as it was. */
static void set_trigger(const char *icon, const char *trigger, char **settings, int count)
{
	static struct led_state before;
	const char *name = "trigger";
	char *value = NULL;
	int i, err;

	for (i = 0; i < count; i++)
		if (!strchr(settings[i], '=') || strchr("=.", *settings[i]))
			fail(EXIT_USAGE, "a trigger's setting is NAME=VALUE, not \"%s\"",
			     settings[i]);
	led_need_trigger(icon, trigger);

	led_note(icon, &before);
	led_remove_trigger(icon);
	led_set_steady(icon, 0);
	err = led_try_write(icon, name, trigger);
	for (i = 0; i < count && !err; i++) {
		value = settings[i];
		name = strsep(&value, "=");
		/* sysfs cannot create a file, and says so with EACCES */
		if (access(format("%s/%s", icon, name), F_OK))
			err = ENOENT;
		else
			err = led_try_setting(icon, name, value);
	}
	if (!err)
		return;

	led_restore(&before);
	if (err == ENOENT)
		fail(EXIT_USAGE, "the trigger %s has no setting \"%s\"", trigger, name);
	if (err == EINVAL && value)
		fail(EXIT_USAGE, "the trigger %s refuses %s=%s", trigger, name, value);
	led_fail(icon, name, err);
}

static void set_icon(const char *icon, const struct request *request)
{
	const char *state = request->argv[1];
	bool on = !strcasecmp(state, "on") || !strcmp(state, "1");
	bool off = !strcasecmp(state, "off") || !strcmp(state, "0");

	if (!on && !off && strcasecmp(state, "blink"))
		set_trigger(icon, state, request->argv + 2, request->argc - 2);
	else if (request->argc > 2)
		fail(EXIT_USAGE, "too many arguments for \"icon\"; try --help");
	else if (on || off)
		led_set_steady(icon, on);
	else
		led_blink(icon, 1, request_option(request, "delay"));
}

static int run_icon(const struct request *request)
{
	const struct display *display = display_find(request->label);

	if (request_option(request, "delay") &&
	    (request->argc < 2 || strcasecmp(request->argv[1], "blink")))
		fail(EXIT_USAGE, "-t goes with \"icon NAME blink\"");

	if (!request->argc || (request->argc == 1 && !strcmp(request->argv[0], "list")))
		list_icons(display);
	else if (request->argc == 1)
		console_print("%s\n", icon_state(icon_find(display, request->argv[0])));
	else
		set_icon(icon_find(display, request->argv[0]), request);

	return EXIT_OK;
}

static int run_clear(const struct request *request)
{
	const struct display *display = display_find(request->label);
	glob_t icons = display_icons(display);
	size_t i;

	for (i = 0; i < icons.gl_pathc; i++)
		led_set_steady(icons.gl_pathv[i], 0);
	display_write(display, "message", "");

	return EXIT_OK;
}

const struct command icon_command = {
	.name = "icon",
	.arguments = "[NAME [STATE]]",
	.summary = "list the icons, or set one",
	.details = "STATE is on, off, blink, or a trigger, as in: netdev device_name=eth0 link=1\n",
	.run = run_icon,
	.max_args = INT_MAX,
	.options = { { 't', "delay", "MS", "the time on, and the time off (500)" } },
};

const struct command clear_command = {
	.name = "clear",
	.summary = "switch off the text and every icon",
	.run = run_clear,
};
