/* SPDX-License-Identifier: GPL-2.0-only */
/* From cells to columns of pixels, and a font as text */
#ifndef LEDKEY_FONT_H
#define LEDKEY_FONT_H

#include "charset.h"
#include "text.h"

#define LEDKEY_FONT_ROWS	8
#define LEDKEY_MAX_GLYPH_WIDTH	8
/* A glyph with the dark column after it: the widest, and a digit of the built-in font */
#define LEDKEY_MAX_PITCH	(LEDKEY_MAX_GLYPH_WIDTH + 1)
#define LEDKEY_DIGIT_PITCH	6

/* Two digits and a blank or newline for each character and each column, and a NUL */
#define LEDKEY_FONT_TEXT_SIZE	(LEDKEY_DEGREE * 3 * (1 + LEDKEY_MAX_GLYPH_WIDTH) + 1)

/**
 * struct ledkey_glyph - one character's pixels
 * @width: the length of @columns, at least 1
 * @columns: from the left, with bit 0 as the top row
 */
struct ledkey_glyph {
	u8 width;
	u8 columns[LEDKEY_MAX_GLYPH_WIDTH];
};

/* Indexed by a cell's glyph, which is never 0 */
struct ledkey_font {
	struct ledkey_glyph glyphs[LEDKEY_DEGREE + 1];
};

/* font-5x7.c */
void ledkey_font_default(struct ledkey_font *font);

/* font.c */
unsigned int ledkey_font_render(const struct ledkey_font *font, const struct ledkey_cell *cells,
				unsigned int count, u8 *columns);
int ledkey_font_parse(struct ledkey_font *font, const char *text, size_t len);
int ledkey_font_format(const struct ledkey_font *font, char *text);

#endif
