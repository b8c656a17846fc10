// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>

#include "lib/icon.h"
#include "lib/led.h"

/* @name is as "icon" lists it, or as in /sys/class/leds, or lacks the colour */
const char *icon_find(const struct display *display, const char *name)
{
	const char *all = "", *alike = "", *found = NULL;
	glob_t icons = display_icons(display);
	unsigned int count = 0;
	size_t i;

	for (i = 0; i < icons.gl_pathc; i++) {
		const char *icon = icons.gl_pathv[i];
		const char *listed = display_icon_name(display, icon);

		if (!strcasecmp(name, listed) || !strcmp(name, strrchr(icon, '/') + 1))
			return icon;

		all = add_item(all, ", ", listed);
		if (!strcasecmp(name, display_icon_function(display, icon))) {
			alike = add_item(alike, ", ", listed);
			found = icon;
			count++;
		}
	}

	if (!icons.gl_pathc)
		fail(EXIT_FAILED, "%s has no icons", display->label);
	if (!count)
		fail(EXIT_USAGE, "no icon is called \"%s\"; there is: %s", name, all);
	if (count > 1)
		fail(EXIT_USAGE, "\"%s\" may be any of: %s", name, alike);

	return found;
}

/* Add the icon's LEDs to @picture, which has LEDKEY_MAX_GRIDS words */
void icon_light(const char *icon, u16 *picture)
{
	char *leds = led_read(icon, "leds");

	while (*leds) {
		unsigned long grid = strtoul(leds, &leds, 10);

		picture[grid] |= BIT(strtoul(leds, &leds, 10));
	}
}
