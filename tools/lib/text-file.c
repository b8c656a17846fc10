// SPDX-License-Identifier: GPL-2.0-only
#include "lib/text-file.h"

#define BYTE_ORDER_MARK		0xfeff
#define SWAPPED_MARK		0xfffe
#define HIGH_SURROGATES		0xd800
#define LOW_SURROGATES		0xdc00
#define SURROGATE_MASK		0xfc00
#define REPLACEMENT		0xfffd

static void append(struct line_reader *reader, u8 byte)
{
	if (reader->len < LINE_READER_SIZE)
		reader->line[reader->len++] = byte;
}

static void append_as_utf8(struct line_reader *reader, u16 unit)
{
	/* No display has a character that takes two units, so each pair is one unknown */
	if ((unit & SURROGATE_MASK) == LOW_SURROGATES)
		return;
	if ((unit & SURROGATE_MASK) == HIGH_SURROGATES)
		unit = REPLACEMENT;

	if (unit < 0x800) {
		append(reader, 0xc0 | unit >> 6);
	} else {
		append(reader, 0xe0 | unit >> 12);
		append(reader, 0x80 | (unit >> 6 & 0x3f));
	}
	append(reader, 0x80 | (unit & 0x3f));
}

static bool end_line(struct line_reader *reader)
{
	reader->line[reader->len] = '\0';
	reader->number++;
	reader->complete = true;

	return true;
}

static bool feed_unit(struct line_reader *reader, u16 unit)
{
	bool after_cr = reader->after_cr;

	if (unit == '\r' && !reader->len)
		return false;

	reader->after_cr = unit == '\r';
	if (unit == '\n' && after_cr)
		return false;
	if (unit == '\n' || unit == '\r')
		return end_line(reader);

	if (unit < 0x80 || reader->encoding == READ_BYTES)
		append(reader, unit);
	else
		append_as_utf8(reader, unit);

	return false;
}

/* Returns true if @byte completes a line, which is then good until the next call */
bool line_reader_feed(struct line_reader *reader, u8 byte)
{
	u16 big_endian = reader->previous << 8 | byte;
	u16 little_endian = byte << 8 | reader->previous;

	if (reader->complete)
		reader->len = 0;
	reader->complete = false;
	reader->previous = byte;
	reader->position++;

	if (reader->position == 2 &&
	    (big_endian == BYTE_ORDER_MARK || big_endian == SWAPPED_MARK)) {
		reader->encoding = big_endian == BYTE_ORDER_MARK ? READ_UTF16_BE : READ_UTF16_LE;
		reader->len = 0;
		return false;
	}

	if (reader->encoding == READ_BYTES)
		return feed_unit(reader, byte);
	if (reader->position % 2)
		return false;

	return feed_unit(reader, reader->encoding == READ_UTF16_BE ? big_endian : little_endian);
}

/* At the end of the stream. Returns true if there is a last line with no line end. */
bool line_reader_finish(struct line_reader *reader)
{
	return !reader->complete && reader->len && end_line(reader);
}
