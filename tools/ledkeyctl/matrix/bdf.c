// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fonts in X11's Bitmap Distribution Format. The driver puts its own gap between glyphs, so
 * each is cut to its lit columns, and all are moved up together until one touches the top.
 */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ledkeyctl/matrix/font.h"

/* Glyphs are first drawn on a canvas, with the font's origin in its middle */
#define CANVAS		64
#define ORIGIN		(CANVAS / 2)

/* Bit 0 of a column is the canvas's top */
struct drawing {
	bool present;
	u64 columns[CANVAS];
};

/* Of a glyph: its size, and where its lower left corner is from the origin, up and right */
struct box {
	int width, height, x, y;
};

static const char *next_line(char **text)
{
	const char *line = strsep(text, "\n") ?: "";

	return line + strspn(line, " \t");
}

static void read_bitmap(struct drawing *drawing, const char *where, struct box box, char **text)
{
	int x, y, left = ORIGIN + box.x, top = ORIGIN - box.y - box.height;
	const char *row;

	if (box.width < 0 || box.height < 0)
		fail(EXIT_FAILED, "%s has no BBX line", where);
	if (left < 0 || left + box.width > CANVAS || top < 0 || top + box.height > CANVAS)
		fail(EXIT_FAILED, "%s is too large: the limit is %ux%u", where, GLYPH_SIZE,
		     GLYPH_SIZE);

	*drawing = (struct drawing){ true };
	for (y = 0; y < box.height; y++) {
		row = next_line(text);
		for (x = 0; x < box.width; x++) {
			if (!isxdigit((u8)row[x / 4]) || !strncmp(row, "END", 3))
				fail(EXIT_FAILED, "%s has a smaller BITMAP than its BBX", where);
			if (strtoul((char []){ row[x / 4], 0 }, NULL, 16) & 8 >> x % 4)
				drawing->columns[left + x] |= 1ULL << (top + y);
		}
	}
}

static void read_drawings(struct drawing *drawings, const char *file, char *text)
{
	struct box box = { -1, -1 };
	const char *line;
	int code = 0;

	while (text) {
		line = next_line(&text);
		if (!strncmp(line, "ENDFONT", strlen("ENDFONT")))
			return;
		if (sscanf(line, "ENCODING %9d", &code) == 1)
			box.width = -1;
		else if (sscanf(line, "BBX %4d %4d %4d %4d", &box.width, &box.height, &box.x,
				&box.y) == 4)
			continue;
		/* The control characters keep the user's own glyphs */
		else if (!strncmp(line, "BITMAP", strlen("BITMAP")) && is_glyph_code(code) &&
			 code >= ' ' && code != 0x7f)
			read_bitmap(&drawings[code], format("%s: character %d", file, code), box,
				    &text);
	}

	fail(EXIT_FAILED, "%s is cut short: it has no ENDFONT", file);
}

/* A bit for each column with a lit pixel */
static u64 lit_columns(const struct drawing *drawing)
{
	unsigned int x;
	u64 lit = 0;

	for (x = 0; x < CANVAS; x++)
		lit |= (u64)!!drawing->columns[x] << x;

	return lit;
}

/* From the first set bit of @bits to the last */
static unsigned int span(u64 bits)
{
	return bits ? CANVAS - __builtin_clzll(bits) - __builtin_ctzll(bits) : 0;
}

/* As in the built-in font, a time stays in place when its digits change and its colon blinks */
static u64 columns_to_keep(const struct drawing *drawings, unsigned int code)
{
	unsigned int digit;
	u64 kept = lit_columns(&drawings[code]);

	for (digit = '0'; isdigit(code) && digit <= '9'; digit++)
		kept |= lit_columns(&drawings[digit]);
	if (code == ' ' && !kept)
		kept = lit_columns(&drawings[':']);

	return kept ?: 1;
}

void bdf_parse(struct matrix_font *font, const char *file, char *text)
{
	static struct drawing drawings[ARRAY_SIZE(font->glyphs)];
	u64 kept, rows = 0;
	unsigned int code, x;

	memset(drawings, 0, sizeof(drawings));
	read_drawings(drawings, file, text);

	for (code = 0; code < ARRAY_SIZE(drawings); code++)
		for (x = 0; x < CANVAS; x++)
			rows |= drawings[code].columns[x];
	if (!rows)
		fail(EXIT_FAILED, "%s has no glyph of ASCII", file);
	if (span(rows) > GLYPH_SIZE)
		fail(EXIT_FAILED, "%s is %u rows high; the limit is %u", file, span(rows),
		     GLYPH_SIZE);

	for (code = 0; code < ARRAY_SIZE(drawings); code++) {
		if (!drawings[code].present)
			continue;
		kept = columns_to_keep(drawings, code);
		if (span(kept) > GLYPH_SIZE)
			fail(EXIT_FAILED, "%s: character %u is %u columns wide; the limit is %u",
			     file, code, span(kept), GLYPH_SIZE);

		font->glyphs[code].width = span(kept);
		for (x = 0; x < span(kept); x++)
			font->glyphs[code].columns[x] =
				drawings[code].columns[__builtin_ctzll(kept) + x] >>
				__builtin_ctzll(rows);
	}
}
