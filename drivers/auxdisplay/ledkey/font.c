// SPDX-License-Identifier: GPL-2.0-only
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "font.h"
#include "frame.h"
#include "visibility.h"

/* The text form names the degree sign by its code point */
#define DEGREE_CODE	0xb0

/* @columns has room for LEDKEY_MAX_PITCH for each cell. Returns the width of the text. */
unsigned int ledkey_font_render(const struct ledkey_font *font, const struct ledkey_cell *cells,
				unsigned int count, u8 *columns)
{
	unsigned int i, width = 0;

	for (i = 0; i < count; i++) {
		const struct ledkey_glyph *glyph = &font->glyphs[cells[i].glyph];

		if (i)
			columns[width++] = 0;
		memcpy(&columns[width], glyph->columns, glyph->width);
		width += glyph->width;
	}

	return width;
}

/* Without @font, only check the line */
static int parse_line(struct ledkey_font *font, const char *line, size_t len)
{
	u16 words[1 + LEDKEY_MAX_GLYPH_WIDTH];
	struct ledkey_glyph glyph = { };
	int i, count;

	count = ledkey_parse_hex_words(line, len, words, ARRAY_SIZE(words));
	if (count <= 0)
		return count;
	if (count == 1 || !words[0] || (words[0] >= LEDKEY_DEGREE && words[0] != DEGREE_CODE))
		return -EINVAL;

	for (i = 1; i < count; i++) {
		if (words[i] > U8_MAX)
			return -EINVAL;
		glyph.columns[glyph.width++] = words[i];
	}

	if (font)
		font->glyphs[words[0] == DEGREE_CODE ? LEDKEY_DEGREE : words[0]] = glyph;

	return 0;
}

static int parse_lines(struct ledkey_font *font, const char *text, size_t len)
{
	size_t start, end;
	int err = 0;

	for (start = 0; start < len && !err; start = end + 1) {
		for (end = start; end < len && text[end] != '\n' && text[end] != '\r'; end++)
			;
		err = parse_line(font, text + start, end - start);
	}

	return err;
}

/* Replace the glyphs that @text lists, or none on an error. An empty text resets @font. */
int ledkey_font_parse(struct ledkey_font *font, const char *text, size_t len)
{
	int err;

	err = ledkey_text_trim(&text, &len);
	if (err)
		return err;

	err = parse_lines(NULL, text, len);
	if (err)
		return err;

	if (!len)
		ledkey_font_default(font);

	return parse_lines(font, text, len);
}
EXPORT_SYMBOL_IF_KUNIT(ledkey_font_parse);

/* @text has room for LEDKEY_FONT_TEXT_SIZE bytes. Returns the length. */
int ledkey_font_format(const struct ledkey_font *font, char *text)
{
	unsigned int i;
	int len = 0;

	for (i = 1; i < ARRAY_SIZE(font->glyphs); i++)
		len += scnprintf(text + len, LEDKEY_FONT_TEXT_SIZE - len, "%02x %*ph\n",
				 i == LEDKEY_DEGREE ? DEGREE_CODE : i, font->glyphs[i].width,
				 font->glyphs[i].columns);

	return len;
}
EXPORT_SYMBOL_IF_KUNIT(ledkey_font_format);
