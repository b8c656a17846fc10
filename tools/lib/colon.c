// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>

#include "lib/colon.h"
#include "lib/dt/node.h"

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
	glob_t digits = find_paths(format("%s/digits/*/", display->node));
	bool *places = calloc(width + 1, sizeof(*places));
	bool rotated, any = false;
	u32 cells[MAX_CELLS];
	size_t i;

	if (!places)
		fail(EXIT_FAILED, "out of memory");
	rotated = node_cells(display->node, "rotation", cells) && cells[0];

	for (i = 0; i < digits.gl_pathc; i++) {
		if (!node_has(digits.gl_pathv[i], "colon") ||
		    !node_cells(digits.gl_pathv[i], "reg", cells) || cells[0] >= width)
			continue;
		any = true;
		if (!rotated)
			places[cells[0]] = true;
		else if (cells[0] + 2 <= width)
			places[width - 2 - cells[0]] = true;
	}

	if (!any && width >= 2 && colon_icon(display))
		places[width / 2 - 1] = true;

	return places;
}
