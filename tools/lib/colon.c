// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>

#include "lib/colon.h"
#include "lib/led.h"

/* The folder of the icon whose function is "colon", or NULL */
const char *colon_icon(const struct display *display)
{
	glob_t icons = display_icons(display);
	size_t i;

	for (i = 0; i < icons.gl_pathc; i++)
		if (!strcmp(display_icon_function(display, icons.gl_pathv[i]), "colon"))
			return icons.gl_pathv[i];

	return NULL;
}

/* For each of the @width digits from the reader's left: whether a colon LED follows it */
bool *colon_places(const struct display *display, unsigned int width)
{
	bool *places = memset(resize(NULL, width + 1, 1), false, width + 1);
	char *list = led_try_read(display->dir, "colons");
	unsigned long digit;

	/* A module of release 1.2.0 lacks that file. Most panels have their colon in the middle. */
	if (!list && width >= 2 && !strcmp(display_read(display, "marks"), ":"))
		places[width / 2 - 1] = true;

	while (list && (digit = strtoul(list, &list, 10)) && digit <= width)
		places[digit - 1] = true;

	return places;
}
