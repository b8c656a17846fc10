// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "charset.h"
#include "lib/colon.h"
#include "lib/console.h"
#include "lib/led.h"
#include "lib/text-writer.h"

#define DEGREE_SIGN	"\xc2\xb0"
#define FONT_DEGREE	0xb0
#define MAX_CELL_BYTES	3

/* As in the driver */
#define DIGIT_STEP_MS	500
#define MATRIX_STEP_MS	60
#define MATRIX_GAP	8
#define FONT_ROWS	8

static const struct ledkey_cell blank = { ' ', 0 };

void writer_open(struct writer *writer, const char *label)
{
	const struct display *display = display_find(label);
	const char *marks = display_read(display, "marks");

	*writer = (struct writer){
		.display = display,
		.layer = -1,
		.height = display_number_or(display, "height", 0),
		.marks = (strchr(marks, '.') ? LEDKEY_POINT : 0) |
			 (strchr(marks, ':') ? LEDKEY_COLON : 0),
	};
	writer->width = display_number(display, writer->height ? "width" : "num_chars");
	writer->colon_places = colon_places(display, writer->width);
}

/* While the display is gone, the last font stays */
static void read_font(struct writer *writer)
{
	char *text = led_try_read(writer->display->dir, "font"), *rest = text, *row;

	while ((row = strsep(&rest, "\n"))) {
		u8 code = strtoul(row, &row, 16);
		struct glyph *glyph = &writer->font[code == FONT_DEGREE ? LEDKEY_DEGREE : code];

		for (glyph->width = 0; *row && glyph->width < GLYPH_COLUMNS; glyph->width++)
			glyph->columns[glyph->width] = strtoul(row, &row, 16);
	}
	free(text);
}

/* @text has at most LEDKEY_MAX_TEXT bytes */
void writer_lay_out(struct writer *writer, struct line *line, const char *text)
{
	unsigned int i;

	line->count = ledkey_text_to_cells(text, strlen(text), writer->marks, line->cells);
	line->width = line->count;
	if (!writer->height || !line->count)
		return;

	read_font(writer);
	line->width = line->count - 1;
	for (i = 0; i < line->count; i++)
		line->width += writer->font[line->cells[i].glyph].width;
}

bool writer_is_too_wide(const struct writer *writer, const struct line *line)
{
	return writer->width && line->width > writer->width;
}

/* The places before a line that put the most of its colons on colon LEDs; else left or @right */
unsigned int writer_indent(const struct writer *writer, const struct line *line, bool right)
{
	unsigned int indent, i, lit, most_lit = 0, best = 0;

	for (indent = 0; indent + line->width <= writer->width; indent++) {
		for (i = 0, lit = 0; i < line->count; i++)
			if (line->cells[i].mark == LEDKEY_COLON)
				lit += writer->colon_places[indent + i];
		if (lit > most_lit || (right && lit == most_lit)) {
			most_lit = lit;
			best = indent;
		}
	}

	return best;
}

/* The dark places between the end of a scroll and its start */
unsigned int writer_gap(const struct writer *writer)
{
	return writer->height ? MATRIX_GAP : DEFAULT_GAP;
}

unsigned long writer_step_ms(const struct writer *writer)
{
	return display_number_or(writer->display, "scroll_step_ms", 0) ?:
	       writer->height ? MATRIX_STEP_MS : DIGIT_STEP_MS;
}

/* A fault is reported when it begins, and not for each text that it hits */
void writer_report(struct writer *writer, int err)
{
	if (err && err != writer->fault)
		console_warn("%s: %s", writer->display->label, display_strerror(err));
	writer->fault = err;
	if (err)
		writer->failed = true;
}

/* The driver is told when a notice ends, so that it does even if this process is stopped */
static int send_to_layer(const struct writer *writer, u32 form, const char *value)
{
	struct ledkey_layer_config config = {
		.format = form,
		.timeout_ms = ms_until(writer->until_ms) ?: 1,
	};

	return layer_write(writer->layer, &config, value);
}

static void send_value(struct writer *writer, const char *file, u32 form, const char *value)
{
	int err = writer->layer >= 0 ? send_to_layer(writer, form, value) :
				       led_try_write(writer->display->dir, file, value);

	/* Later on, it means that the driver was reloaded and udev has yet to act */
	if (err == EACCES && !writer->permitted)
		led_fail(writer->display->dir, file, err);
	writer->permitted = true;
	writer_report(writer, err);
}

void writer_send(struct writer *writer, const char *text)
{
	send_value(writer, "message", LEDKEY_FORMAT_TEXT, text);
}

void writer_send_pixels(struct writer *writer, const char *rows)
{
	send_value(writer, "pixels", LEDKEY_FORMAT_PIXELS, rows);
}

static char *append_cell(char *end, struct ledkey_cell cell)
{
	if (cell.glyph == LEDKEY_DEGREE)
		end = stpcpy(end, DEGREE_SIGN);
	else
		*end++ = cell.glyph;
	if (cell.mark)
		*end++ = cell.mark == LEDKEY_POINT ? '.' : ':';
	*end = '\0';

	return end;
}

/* "message" cannot start text at any column, so this draws the glyphs itself */
static void send_pixels(struct writer *writer, const struct line *line, unsigned int first,
			unsigned int ring)
{
	unsigned int top = writer->height > FONT_ROWS ? (writer->height - FONT_ROWS) / 2 : 0;
	char pixels[(writer->width + 1) * writer->height + 1], *end = pixels;
	u8 columns[ring + 1], *next = columns;
	unsigned int i, x, y;

	memset(columns, 0, sizeof(columns));
	for (i = 0; i < line->count; i++) {
		const struct glyph *glyph = &writer->font[line->cells[i].glyph];

		memcpy(next, glyph->columns, glyph->width);
		next += glyph->width + 1;
	}

	for (y = 0; y < writer->height; y++) {
		u8 row = y >= top && y < top + FONT_ROWS ? BIT(y - top) : 0;

		for (x = 0; x < writer->width; x++)
			*end++ = columns[(first + x) % ring] & row ? '#' : '.';
		*end++ = '\n';
	}
	*end = '\0';

	writer_send_pixels(writer, pixels);
}

/* Show a line that fits, after @indent dark places */
void writer_send_line(struct writer *writer, const struct line *line, unsigned int indent)
{
	char text[MAX_CELL_BYTES * LEDKEY_MAX_TEXT + 1] = "", *end = text;
	unsigned int i;

	if (writer->height && indent) {
		send_pixels(writer, line, writer->width - indent, writer->width);
		return;
	}

	for (i = 0; i < indent + line->count; i++)
		end = append_cell(end, i < indent ? blank : line->cells[i - indent]);
	writer_send(writer, text);
}

/* Show a line that is too wide from place @first on, as a ring with writer_gap() in it */
void writer_send_window(struct writer *writer, const struct line *line, unsigned int first)
{
	unsigned int i, ring = line->width + writer_gap(writer);
	char text[MAX_CELL_BYTES * writer->width + 1], *end = text;

	if (writer->height) {
		send_pixels(writer, line, first, ring);
		return;
	}

	for (i = first; i < first + writer->width; i++)
		end = append_cell(end, i % ring < line->count ? line->cells[i % ring] : blank);
	writer_send(writer, text);
}
