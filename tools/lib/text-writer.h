/* SPDX-License-Identifier: GPL-2.0-only */
/* Measuring text and writing it, on digits or a matrix, through faults that may pass */
#ifndef TEXT_WRITER_H
#define TEXT_WRITER_H

#include <limits.h>

#include "lib/layer.h"
#include "text.h"

#define DEFAULT_GAP	3
#define GLYPH_COLUMNS	8

/* Places are digits, or on a matrix columns of pixels */
struct writer {
	const struct display *display;
	unsigned int width;		/* in places */
	unsigned int height;		/* 0 unless it is a matrix */
	unsigned int marks;		/* LEDKEY_POINT and LEDKEY_COLON, if it has such LEDs */
	const bool *colon_places;
	struct glyph {
		u8 width;
		u8 columns[GLYPH_COLUMNS];
	} font[UCHAR_MAX + 1];		/* of a matrix */

	int layer;			/* that of a notice, or -1 to write the files in sysfs */
	u64 until_ms;			/* when the notice ends */

	int fault;			/* the errno of the last write, or 0 */
	bool failed;			/* some write has failed */
	bool permitted;			/* some write has not failed for lack of permission */
};

/* A text as the display would show it */
struct line {
	struct ledkey_cell cells[LEDKEY_MAX_TEXT];
	unsigned int count;
	unsigned int width;		/* in places */
};

void writer_open(struct writer *writer, const char *label);
void writer_lay_out(struct writer *writer, struct line *line, const char *text);
bool writer_is_too_wide(const struct writer *writer, const struct line *line);
unsigned int writer_indent(const struct writer *writer, const struct line *line, bool right);
unsigned int writer_gap(const struct writer *writer);
unsigned long writer_step_ms(const struct writer *writer);

void writer_report(struct writer *writer, int err);
void writer_send_pixels(struct writer *writer, const char *rows);
void writer_send(struct writer *writer, const char *text);
void writer_send_line(struct writer *writer, const struct line *line, unsigned int indent);
void writer_send_window(struct writer *writer, const struct line *line, unsigned int first);

#endif
