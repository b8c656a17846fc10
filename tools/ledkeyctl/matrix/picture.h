/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture for a dot matrix, and the files that it can be read from */
#ifndef PICTURE_H
#define PICTURE_H

#include "lib/display.h"

#define PIXEL_LIT	'#'
#define PIXEL_DARK	'.'

/* @rows is as in the file "pixels": a line of PIXEL_LIT and PIXEL_DARK for each row */
struct picture {
	unsigned int width, height;
	char *rows;
};

static inline bool is_matrix(const struct display *display)
{
	return display_number_or(display, "width", 0);
}

/* picture.c */
struct picture picture_new(unsigned int width, unsigned int height);
struct picture picture_for(const struct display *display);
void picture_light(struct picture *picture, unsigned int x, unsigned int y);
void picture_need_size(const struct picture *picture, const char *file, unsigned long width,
		       unsigned long height);

/* Each of these fills a dark @picture, or exits with a message that names @file */

/* picture-file.c */
void picture_parse(struct picture *picture, const char *file, const char *data, size_t len);

/* ascii-art.c */
void ascii_art_parse(struct picture *picture, const char *file, const char *text);

/* pbm.c */
void pbm_parse_plain(struct picture *picture, const char *file, const char *text);
void pbm_parse_raw(struct picture *picture, const char *file, const char *data, size_t len);

#endif
