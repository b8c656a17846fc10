// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>

#include "lib/colon.h"
#include "lib/dt/tree.h"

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
	bool *places = memset(resize(NULL, width + 1, 1), false, width + 1), any = false;
	const char *why;
	void *node = dt_load(display->node, &why);
	int digit, digits = node ? dt_by_path(node, "/digits") : -1;

	dt_for_each_child(digit, node, digits) {
		u32 index = dt_u32(node, digit, "reg", width);

		if (!dt_has(node, digit, "colon") || index >= width)
			continue;
		any = true;
		if (!dt_u32(node, 0, "rotation", 0))
			places[index] = true;
		else if (index + 2 <= width)
			places[width - 2 - index] = true;
	}
	free(node);

	if (!any && width >= 2 && colon_icon(display))
		places[width / 2 - 1] = true;

	return places;
}
