/* SPDX-License-Identifier: GPL-2.0-only */
/* From the bytes of a stream to lines, whatever its line ends, and in UTF-16 if it says so */
#ifndef TEXT_FILE_H
#define TEXT_FILE_H

#include "lib/util.h"

/* More than a display takes, so that a line that was cut is still refused */
#define LINE_READER_SIZE	4096

/**
 * struct line_reader - starts as all zeroes
 * @line: the line without its end, and with a NUL added
 * @len: its length
 * @number: its number, from 1
 * @complete: @line is whole, and the next byte starts another
 * @after_cr: a CR ended the last line, so an LF after it ends none
 * @encoding: known from the first two bytes
 * @position: the number of bytes so far
 * @previous: the last of them
 */
struct line_reader {
	char line[LINE_READER_SIZE + 1];
	size_t len;
	unsigned long number;
	bool complete;
	bool after_cr;
	enum { READ_BYTES, READ_UTF16_LE, READ_UTF16_BE } encoding;
	u64 position;
	u8 previous;
};

bool line_reader_feed(struct line_reader *reader, u8 byte);
bool line_reader_finish(struct line_reader *reader);

#endif
