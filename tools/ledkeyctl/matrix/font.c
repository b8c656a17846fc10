// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl font, on a matrix: the file "font" */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "ledkeyctl/matrix/font.h"
#include "ledkeyctl/matrix/picture.h"
#include "lib/console.h"
#include "lib/text-file.h"
#include "text.h"

#define DEGREE_SIGN	"\xc2\xb0"
#define SHOWN_IN_A_ROW	8

/* The glyphs of @cells side by side, each below its character */
static void show_row(const struct matrix_font *font, const struct ledkey_cell *cells,
		     unsigned int count)
{
	unsigned int i, x, y;

	for (y = 0; y <= GLYPH_SIZE; y++) {
		for (i = 0; i < count; i++) {
			unsigned int code = isascii(cells[i].glyph) ? cells[i].glyph : DEGREE_CODE;
			const struct glyph *glyph = &font->glyphs[code];
			char row[GLYPH_SIZE + 1] = { isprint(code) ? code : ' ' };

			for (x = 0; y && x < glyph->width; x++)
				row[x] = glyph->columns[x] & BIT(y - 1) ? PIXEL_LIT : PIXEL_DARK;
			console_print("%s%*s", !y && code == DEGREE_CODE ? DEGREE_SIGN : row,
				      i + 1 < count ? GLYPH_SIZE + 1 - (int)strlen(row) : 0, "");
		}
		console_print("\n");
	}
}

void matrix_font_show(const struct display *display, const char *characters)
{
	static struct ledkey_cell cells[LEDKEY_MAX_TEXT];
	static struct matrix_font font;
	unsigned int i, count;

	font_file_parse(&font, "the display's font", display_read(display, "font"));
	count = ledkey_text_to_cells(characters, strnlen(characters, LEDKEY_MAX_TEXT), 0, cells);
	for (i = 0; i < count; i += SHOWN_IN_A_ROW)
		show_row(&font, cells + i, count - i < SHOWN_IN_A_ROW ? count - i : SHOWN_IN_A_ROW);
}

/* The character of a word such as "T=...", "01=..." or the degree sign's, or else -1 */
static long defined_code(const char *word)
{
	if (word[0] && word[1] == '=')
		return (u8)word[0];
	if (!strncmp(word, DEGREE_SIGN "=", strlen(DEGREE_SIGN "=")))
		return DEGREE_CODE;
	if (isxdigit((u8)word[0]) && isxdigit((u8)word[1]) && word[2] == '=')
		return strtol(word, NULL, 16);

	return -1;
}

static const char *font_text(const struct matrix_font *font)
{
	const char *text = "", *line;
	unsigned int code, x;

	for (code = 0; code < ARRAY_SIZE(font->glyphs); code++) {
		line = format("%02x", code);
		for (x = 0; x < font->glyphs[code].width; x++)
			line = format("%s %02x", line, font->glyphs[code].columns[x]);
		if (x)
			text = format("%s%s\n", text, line);
	}

	return text;
}

/* Nothing is written until all @words have been read */
void matrix_font_change(const struct display *display, int count, char **words)
{
	struct matrix_font changes = { };
	bool from_built_in = false;
	const char *word;

	while (count--) {
		word = *words++;
		/* The built-in font's letters and digits all differ */
		if (!strcasecmp(word, "kernel") || !strcasecmp(word, "distinct")) {
			changes = (struct matrix_font){ };
			from_built_in = true;
		} else if (defined_code(word) >= 0) {
			glyph_parse(&changes, word, defined_code(word), strchr(word + 1, '=') + 1);
		} else {
			font_file_parse(&changes, word, text_file_read(word));
		}
	}

	if (from_built_in)
		display_write(display, "font", "\n");
	if (*font_text(&changes))
		display_write(display, "font", font_text(&changes));
}
