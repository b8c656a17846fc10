// SPDX-License-Identifier: GPL-2.0-only
/* Fonts in the form of the driver's file "font": a line of hex bytes for each glyph */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "ledkeyctl/matrix/font.h"

/* The commas and 0x let a table be pasted from C */
#define SEPARATORS	" \t,"

/* Returns -1 unless *@text starts with a byte in hex, and moves it to the next one */
static long next_byte(const char **text)
{
	char *end;
	unsigned long byte = strtoul(*text, &end, 16);

	if (!isxdigit((u8)**text) || byte > 0xff || (*end && !strchr(SEPARATORS, *end)))
		return -1;
	*text = end + strspn(end, SEPARATORS);

	return byte;
}

void glyph_parse(struct matrix_font *font, const char *where, long code, const char *columns)
{
	struct glyph glyph = { };
	long column;

	if (!is_glyph_code(code))
		fail(EXIT_FAILED, "%s: a character is 01 to 7f in hex, or b0 for the degree sign",
		     where);

	do {
		column = next_byte(&columns);
		if (column < 0 || glyph.width == GLYPH_SIZE)
			fail(EXIT_FAILED, "%s: a glyph is 1 to %u columns, each a byte in hex",
			     where, GLYPH_SIZE);
		glyph.columns[glyph.width++] = column;
	} while (*columns);

	font->glyphs[code] = glyph;
}

/* Either that form, where # starts a comment, or BDF */
void font_file_parse(struct matrix_font *font, const char *file, char *text)
{
	unsigned int number, count = 0;
	const char *rest;
	char *line;
	long code;

	if (!strncmp(text + strspn(text, " \t\n"), "STARTFONT", strlen("STARTFONT"))) {
		bdf_parse(font, file, text);
		return;
	}

	for (number = 1; (line = strsep(&text, "\n")); number++) {
		line[strcspn(line, "#")] = '\0';
		rest = line + strspn(line, SEPARATORS);
		if (!*rest)
			continue;
		code = next_byte(&rest);
		glyph_parse(font, format("%s, line %u", file, number), code, rest);
		count++;
	}

	if (!count)
		fail(EXIT_FAILED, "%s has no glyph", file);
}
