// SPDX-License-Identifier: GPL-2.0-only
/* Take a file through both readers of text, and its lines through the driver's text rules */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "lib/text-file.h"
#include "text.h"

static void lay_out(const char *line, size_t len)
{
	/* Copies of the exact size, so that ASan sees a step beyond either */
	const char *text = memcpy(malloc(len ?: 1), line, len);
	struct ledkey_cell *cells;
	unsigned int marks;

	if (ledkey_text_trim(&text, &len))
		return;

	cells = calloc(len ?: 1, sizeof(*cells));
	for (marks = 0; marks < 4; marks++)
		assert(ledkey_text_to_cells(text, len, marks, cells) <= len);
}

int main(int argc, char **argv)
{
	static struct line_reader reader;
	size_t i, len;
	char *data = read_file(argv[1], &len), *text;

	for (i = 0; i <= len; i++) {
		if (i < len ? !line_reader_feed(&reader, data[i]) : !line_reader_finish(&reader))
			continue;
		assert(reader.len <= LINE_READER_SIZE && !memchr(reader.line, '\n', reader.len));
		lay_out(reader.line, reader.len);
	}

	text = text_file_read(argv[1]);
	assert(!strchr(text, '\r'));

	return EXIT_OK;
}
