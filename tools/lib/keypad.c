// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "lib/keypad.h"

static const struct {
	unsigned int code;
	const char *name;
} names[] = {
#include "key-names.h"
};

const char *key_name(unsigned int code)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(names); i++)
		if (names[i].code == code)
			return names[i].name;

	return format("0x%x", code);
}

/* Takes "KEY_UP" or "up". Returns -1 for an unknown name. */
int key_code(const char *name)
{
	const char *with_prefix = format("KEY_%s", name);
	size_t i;

	for (i = 0; i < ARRAY_SIZE(names); i++)
		if (!strcasecmp(names[i].name, name) || !strcasecmp(names[i].name, with_prefix))
			return names[i].code;

	return -1;
}

int keys_open(const struct display *display)
{
	const char *path = display_evdev(display);
	int fd;

	if (!path && find_paths(format("%s/input/*", display->device)).gl_pathc)
		fail(EXIT_FAILED, "the keys need the evdev module: sudo modprobe evdev");
	if (!path)
		fail(EXIT_FAILED, "%s has no keys: %s", display->label,
		     display->chip->keys ? "its node has no linux,keymap" : "its chip scans none");

	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		fail_on_file(path);
	ioctl(fd, EVIOCSCLOCKID, &(int){ CLOCK_MONOTONIC });

	return fd;
}

bool keys_can_repeat(int fd)
{
	unsigned int delay_and_period[2];

	return !ioctl(fd, EVIOCGREP, delay_and_period);
}

/* Read one report. Returns false if it names no key, as an autorepeat does. */
bool keys_read(const struct display *display, int fd, struct key *key)
{
	unsigned int shift = fls(display->chip->keys->cols - 1);
	struct input_event event;
	bool named = false;

	*key = (struct key){ };
	do {
		if (read(fd, &event, sizeof(event)) != sizeof(event))
			fail(EXIT_FAILED, "cannot read the keys: %s", strerror(errno));

		if (event.type == EV_MSC && event.code == MSC_SCAN) {
			key->row = event.value >> shift;
			key->col = event.value & (BIT(shift) - 1);
			named = true;
		} else if (event.type == EV_KEY) {
			key->code = event.code;
			key->pressed = event.value;
			key->repeated = event.value == 2;
		}
	} while (event.type != EV_SYN);
	key->time_ms = event.input_event_sec * 1000ULL + event.input_event_usec / 1000;

	return named;
}
