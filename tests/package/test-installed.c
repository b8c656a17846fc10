// SPDX-License-Identifier: GPL-2.0-only
/* Suites for guests that a script prepares specially */
#include <grp.h>
#include <sys/wait.h>

#include "harness.h"

#define GROUP_INPUT	101
#define GROUP_LEDKEY	102

enum { TEXT = 1, FRAME = 2, BRIGHTNESS = 4, ICON = 8, BLINK = 16, KEYS = 32, FORBIDDEN = 64 };

static int powers_of(gid_t group)
{
	const char *keypad = find_paths("/dev/input/event*").gl_pathv[0];
	int status;

	if (!fork()) {
		if (setgroups(1, &group) || setgid(1000) || setuid(1000))
			exit(255);
		exit((try_put("message", "1234") ? 0 : TEXT) |
		     (try_put("frame", "1") ? 0 : FRAME) |
		     (try_put("brightness", "3") ? 0 : BRIGHTNESS) |
		     (try_put(":red:indicator-1/brightness", "1") ? 0 : ICON) |
		     (try_put(":red:indicator-2/delay_on", "50") ? 0 : BLINK) |
		     (access(keypad, R_OK) ? 0 : KEYS) |
		     (access(keypad, W_OK) && access(attribute("uevent"), W_OK) ? 0 : FORBIDDEN));
	}
	wait(&status);

	return WEXITSTATUS(status);
}

static const struct device {
	const char *name, *chip;
} devices[] = { { "tm1638-8key", "tm1638" }, { "udev-spi", "tm1638" }, { "udev-i2c", "tm1650" } };

SUITE_TABLE("udev", autoload_and_permissions, devices)
{
	shell(NULL, "rmmod ledkey; mkdir -p /run; pidof systemd-udevd || %s >/dev/null 2>&1",
	      "/lib/systemd/systemd-udevd --daemon");
	sleep_ms(1000);

	wire(row->chip);
	add_device(row->name);
	sleep_ms(3000);
	EXPECT(is_bound(row->name));
	put(":red:indicator-2/trigger", "timer");
	sleep_ms(1000);

	EXPECT_EQ(powers_of(GROUP_LEDKEY), FORBIDDEN - 1);
	EXPECT_EQ(powers_of(GROUP_INPUT), 0);
	EXPECT_EQ(powers_of(1000), 0);
}

/* The worked example of Documentation/panels.md */
SUITE_TEST("example", front_panel)
{
	int keypad;

	wire("fd628");
	put(DRIVER "/unbind", "front-panel");
	put(DRIVER "/bind", "front-panel");
	use_display("front");
	keypad = open_keypad("front-panel");

	put("::usb/brightness", "1");
	put("message", "12:34");
	EXPECT_EQ(first_chip()->pins[0] & ~0x04, 0x11);
	EXPECT_STR(pins(0, 5) + 3, "74 79 5b 30");
	sim("press 0 0 2");
	EXPECT_STR(key_events(keypad, 40), "scan 2 key 8b=1;");
}
