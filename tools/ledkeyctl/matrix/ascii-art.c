// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pictures that are typed: a line for each row. Dark pixels are either dots or the like, and
 * then blanks and commas only set pixels apart, or they are blanks.
 */
#include <string.h>
#include <wchar.h>

#include "charset.h"
#include "ledkeyctl/matrix/picture.h"

/* Beyond ASCII: block characters, the middle dot, and filled or empty squares and circles */
#define LIT		L"#*@1OXox\u2588\u2593\u25a0\u25cf"
#define DARK		L".0-_\u00b7\u2591\u25a1\u25cb"
#define BLANKS		L" \u00a0"
#define SEPARATORS	BLANKS L"\t,;\""

/**
 * struct art - a file
 * @file: its name
 * @dotted: it has a character of DARK
 * @lines: its lines, without their ends
 * @count: the length of @lines
 */
struct art {
	const char *file;
	bool dotted;
	wchar_t **lines;
	size_t count;
};

static struct art split_lines(const char *file, const char *text)
{
	size_t i, len = strlen(text);
	wchar_t *next = resize(NULL, len + 1, sizeof(*next));
	struct art art = { file, false, resize(NULL, len + 1, sizeof(*art.lines)) };
	bool at_start = true;
	u32 character;

	for (i = 0; i < len; next++) {
		if (at_start)
			art.lines[art.count++] = next;
		i += ledkey_charset_decode((const u8 *)text + i, len - i, &character);
		at_start = character == '\n';
		*next = at_start ? 0 : character;

		if (!at_start && !wcschr(LIT DARK SEPARATORS, character))
			fail(EXIT_FAILED,
			     "%s, line %zu, column %td: write # for a lit pixel, and . for a dark one",
			     file, art.count, next - art.lines[art.count - 1] + 1);
		art.dotted |= !at_start && wcschr(DARK, character);
	}
	*next = 0;

	return art;
}

static bool is_empty(const wchar_t *line)
{
	return !line[wcsspn(line, SEPARATORS)];
}

static void drop_separators(wchar_t *line)
{
	wchar_t *kept = line;

	for (; *line; line++)
		if (!wcschr(SEPARATORS, *line))
			*kept++ = *line;
	*kept = 0;
}

/* Leave one character for each pixel. Where blanks are pixels, so are empty rows that fit. */
static void trim(struct art *art, const struct picture *picture)
{
	size_t i;

	while (art->count > (art->dotted ? 0 : picture->height) &&
	       is_empty(art->lines[art->count - 1]))
		art->count--;
	while (art->count > (art->dotted ? 0 : picture->height) && is_empty(art->lines[0])) {
		art->lines++;
		art->count--;
	}

	for (i = 0; i < art->count; i++) {
		wchar_t *line = art->lines[i];

		if (art->dotted)
			drop_separators(line);
		else if (line[wcsspn(line, LIT BLANKS)])
			fail(EXIT_FAILED, "%s has tabs or commas: write . or 0 for each dark pixel",
			     art->file);
		else if (wcslen(line) > picture->width && is_empty(line + picture->width))
			line[picture->width] = 0;
	}
}

static void check_size(const struct art *art, const struct picture *picture)
{
	size_t i, width = 0;
	bool ragged = false;

	for (i = 0; i < art->count; i++) {
		ragged |= i && wcslen(art->lines[i]) != width;
		if (wcslen(art->lines[i]) > width)
			width = wcslen(art->lines[i]);
	}

	for (i = 0; ragged && art->dotted && i < art->count; i++)
		if (wcslen(art->lines[i]) != picture->width)
			fail(EXIT_FAILED,
			     "%s: row %zu has %zu pixels, but the display is %ux%u (columns by rows)",
			     art->file, i + 1, wcslen(art->lines[i]), picture->width,
			     picture->height);

	/* Editors drop the blanks at the ends of lines */
	if (ragged && width < picture->width && art->count == picture->height)
		width = picture->width;
	picture_need_size(picture, art->file, width, art->count);
}

void ascii_art_parse(struct picture *picture, const char *file, const char *text)
{
	struct art art = split_lines(file, text);
	unsigned int x, y;

	trim(&art, picture);
	check_size(&art, picture);

	for (y = 0; y < art.count; y++)
		for (x = 0; art.lines[y][x]; x++)
			if (wcschr(LIT, art.lines[y][x]))
				picture_light(picture, x, y);
}
