// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "ledkeyctl/matrix/picture.h"

/* All dark */
struct picture picture_new(unsigned int width, unsigned int height)
{
	struct picture picture = { width, height, format("%*s", (width + 1) * height, "") };
	unsigned int i;

	for (i = 0; picture.rows[i]; i++)
		picture.rows[i] = i % (width + 1) < width ? PIXEL_DARK : '\n';

	return picture;
}

/* A dark one of the matrix's size */
struct picture picture_for(const struct display *display)
{
	return picture_new(display_number(display, "width"), display_number(display, "height"));
}

/* A pixel outside the picture is left out */
void picture_light(struct picture *picture, unsigned int x, unsigned int y)
{
	if (x < picture->width && y < picture->height)
		picture->rows[y * (picture->width + 1) + x] = PIXEL_LIT;
}

/* Exit unless the size that @file has is the picture's */
void picture_need_size(const struct picture *picture, const char *file, unsigned long width,
		       unsigned long height)
{
	if (width != picture->width || height != picture->height)
		fail(EXIT_FAILED, "%s is %lux%lu, but the display is %ux%u (columns by rows)", file,
		     width, height, picture->width, picture->height);
}
