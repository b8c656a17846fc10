// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "display.h"
#include "node.h"
#include "text.h"

/* ledkey on the platform bus, ledkey-spi and ledkey-i2c on theirs */
#define ALL_DRIVERS	"/sys/bus/*/drivers/ledkey*"

size_t display_list(struct display **displays)
{
	glob_t found = find_paths(ALL_DRIVERS "/*/leds/*/message");
	size_t i, count = 0;

	*displays = calloc(found.gl_pathc + 1, sizeof(**displays));
	if (!*displays)
		fail(EXIT_FAILED, "out of memory");

	for (i = 0; i < found.gl_pathc; i++) {
		struct display *display = &(*displays)[count];
		char *dir = dirname(found.gl_pathv[i]);
		const struct of_device_id *id;

		display->dir = dir;
		display->label = strrchr(dir, '/') + 1;
		display->device = dirname(dirname(format("%s", dir)));
		display->node = realpath(format("%s/of_node", display->device), NULL);
		id = display->node ? node_match(display->node) : NULL;
		if (!id)
			continue;
		display->compatible = id->compatible;
		display->chip = id->data;
		count++;
	}

	return count;
}

/* @label may be NULL if there is only one display */
struct display *display_find(const char *label)
{
	struct display *displays;
	size_t i, count = display_list(&displays);
	const char *labels = "";

	if (!count)
		fail(EXIT_NO_DISPLAY, "no display found; \"ledkeyctl doctor\" can say why");
	if (!label && count == 1)
		return displays;

	for (i = 0; i < count; i++) {
		if (label && !strcmp(label, displays[i].label))
			return &displays[i];
		labels = format("%s%s%s", labels, i ? ", " : "", displays[i].label);
	}

	if (label)
		fail(EXIT_NO_DISPLAY, "no display is called \"%s\"; there is: %s", label, labels);
	fail(EXIT_NO_DISPLAY, "there are several displays; choose one with -d: %s", labels);
}

char *display_read(const struct display *display, const char *name)
{
	char *path = format("%s/%s", display->dir, name);
	char *text = read_line(path);

	if (!text)
		fail_on_file(path);
	free(path);

	return text;
}

unsigned long display_number(const struct display *display, const char *name)
{
	return strtoul(display_read(display, name), NULL, 10);
}

static int try_write(const struct display *display, const char *name, const char *data, size_t len)
{
	char *path = format("%s/%s", display->dir, name);
	/* sysfs ignores an empty write */
	int err = len ? write_file(path, data, len) : write_file(path, "\n", 1);

	free(path);

	return err;
}

int display_try_message(const struct display *display, const char *text, size_t len)
{
	return try_write(display, "message", text, len);
}

void display_fail(const struct display *display, const char *name, int err)
{
	if (err == ENXIO)
		fail(EXIT_FAILED, "%s: the chip does not answer; \"ledkeyctl doctor\" can say why",
		     display->label);
	if (err == EMSGSIZE)
		fail(EXIT_FAILED, "the text is longer than %u bytes", LEDKEY_MAX_TEXT);
	if (err == EILSEQ)
		fail(EXIT_FAILED, "the text is UTF-16; save it as UTF-8");
	if (err == EINVAL && !strcmp(name, "message"))
		fail(EXIT_FAILED, "the text holds a NUL byte; if it is UTF-16, save it as UTF-8");

	errno = err;
	fail_on_file(format("/sys/class/leds/%s/%s", display->label, name));
}

void display_write(const struct display *display, const char *name, const char *value)
{
	int err = try_write(display, name, value, strlen(value));

	if (err)
		display_fail(display, name, err);
}

/* Read "frame" or "frame_mask". Returns the number of grids. */
unsigned int display_read_frame(const struct display *display, const char *name, u16 *picture)
{
	char *text = display_read(display, name);
	unsigned int grids = 0;

	while (*text && grids < LEDKEY_MAX_GRIDS)
		picture[grids++] = strtoul(text, &text, 16);

	return grids;
}

void display_write_frame(const struct display *display, const u16 *picture, unsigned int grids)
{
	char text[5 * LEDKEY_MAX_GRIDS + 1] = "";
	unsigned int i, len = 0;

	for (i = 0; i < grids; i++)
		len += sprintf(text + len, "%x ", picture[i]);
	display_write(display, "frame", text);
}

glob_t display_icons(const struct display *display)
{
	return find_paths(format("%s:*", display->dir));
}

/* Returns NULL if the display has no keypad, or evdev is not loaded */
char *display_evdev(const struct display *display)
{
	glob_t found = find_paths(format("%s/input/input*/event*", display->device));

	return found.gl_pathc ? format("/dev/input/%s", basename(found.gl_pathv[0])) : NULL;
}

/* Note what is shown, and make sure that what comes next can be seen */
struct display_state display_borrow(const struct display *display)
{
	struct display_state state = {
		.message = display_read(display, "message"),
		.frame = display_read(display, "frame"),
		.brightness = display_read(display, "brightness"),
	};

	catch_signals();
	display_write(display, "message", "");
	if (!strcmp(state.brightness, "0"))
		display_write(display, "brightness", display_read(display, "max_brightness"));

	return state;
}

/* Call with the icons as they were when the display was borrowed */
void display_give_back(const struct display *display, const struct display_state *state)
{
	u16 icons[LEDKEY_MAX_GRIDS], picture[LEDKEY_MAX_GRIDS];
	char *words = format("%s", state->frame);
	unsigned int i, grids;

	display_write(display, "message", state->message);
	if (!*state->message) {
		/* Lit icons were read along with the frame, and must not become part of it */
		grids = display_read_frame(display, "frame", icons);
		for (i = 0; i < grids; i++)
			picture[i] = strtoul(words, &words, 16) & ~icons[i];
		display_write_frame(display, picture, grids);
	}

	if (!strcmp(state->brightness, "0"))
		display_write(display, "brightness", "0");
}
