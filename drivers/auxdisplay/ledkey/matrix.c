// SPDX-License-Identifier: GPL-2.0-only
#include <linux/bitmap.h>
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/minmax.h>

#include "font.h"
#include "matrix.h"
#include "visibility.h"

static struct ledkey_led pixel_at(const struct ledkey_matrix *matrix, unsigned int x,
				  unsigned int y)
{
	return matrix->pixels[y * matrix->width + x];
}

/**
 * ledkey_matrix_draw() - add text to a picture
 * @matrix: the panel
 * @columns: the text: a ring if it is wider than the panel, else padded
 * @count: the length of @columns
 * @first: the column to show on the left
 * @picture: the picture
 */
void ledkey_matrix_draw(const struct ledkey_matrix *matrix, const u8 *columns, unsigned int count,
			unsigned int first, u16 *picture)
{
	unsigned int rows = min_t(unsigned int, matrix->height, LEDKEY_FONT_ROWS);
	unsigned int x, y, top = (matrix->height - rows) / 2;

	for (x = 0; x < min(matrix->width, count); x++) {
		unsigned long column = columns[(first + x) % count];

		for_each_set_bit(y, &column, rows)
			ledkey_light(picture, pixel_at(matrix, x, top + y));
	}
}

/* Add the pixels in @text to @picture. On an error, that is left half written. */
int ledkey_matrix_parse(const struct ledkey_matrix *matrix, const char *text, size_t len,
			u16 *picture)
{
	unsigned int x = 0, y = 0;
	size_t pos;
	int err;

	err = ledkey_text_trim(&text, &len);
	if (err || !len)
		return err;

	for (pos = 0; pos <= len; pos++) {
		char c = pos < len ? text[pos] : '\n';
		bool lit = c == '#' || c == '1';

		if (isspace(c)) {
			if (x && x != matrix->width)
				return -EINVAL;
			y += !!x;
			x = 0;
			continue;
		}

		if ((!lit && c != '.' && c != '0') || x == matrix->width || y == matrix->height)
			return -EINVAL;
		if (lit)
			ledkey_light(picture, pixel_at(matrix, x, y));
		x++;
	}

	return y == matrix->height ? 0 : -EINVAL;
}
EXPORT_SYMBOL_IF_KUNIT(ledkey_matrix_parse);

/* @text has room for each pixel, and a newline for each row. Returns the length. */
int ledkey_matrix_format(const struct ledkey_matrix *matrix, const u16 *picture, char *text)
{
	unsigned int x, y;
	int len = 0;

	for (y = 0; y < matrix->height; y++) {
		for (x = 0; x < matrix->width; x++)
			text[len++] = ledkey_is_lit(picture, pixel_at(matrix, x, y)) ? '#' : '.';
		text[len++] = '\n';
	}

	return len;
}
EXPORT_SYMBOL_IF_KUNIT(ledkey_matrix_format);
