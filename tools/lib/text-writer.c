// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <string.h>

#include "charset.h"
#include "lib/console.h"
#include "lib/led.h"
#include "lib/text-writer.h"

#define DEGREE_SIGN	"\xc2\xb0"
#define MAX_CELL_BYTES	3

struct printer printer_open(const char *label)
{
	struct printer printer = { .display = display_find(label) };
	const char *marks = display_read(printer.display, "marks");

	printer.width = display_number(printer.display, "num_chars");
	if (strchr(marks, '.'))
		printer.marks |= LEDKEY_POINT;
	if (strchr(marks, ':'))
		printer.marks |= LEDKEY_COLON;

	return printer;
}

/* A fault is reported when it begins, and not for each text that it hits */
void printer_send(struct printer *printer, const char *text)
{
	int err = led_try_write(printer->display->dir, "message", text);

	/* Later on, it means that the driver was reloaded and udev has yet to act */
	if (err == EACCES && !printer->permitted)
		led_fail(printer->display->dir, "message", err);
	printer->permitted = true;

	if (err && err != printer->fault)
		console_warn("%s: %s", printer->display->label, display_strerror(err));
	printer->fault = err;
	if (err)
		printer->failed = true;
}

/* Show @count cells after @blanks blanks, no more in all than there are digits */
void printer_send_cells(struct printer *printer, unsigned int blanks,
			const struct ledkey_cell *cells, unsigned int count)
{
	char text[MAX_CELL_BYTES * LEDKEY_MAX_TEXT + 1], *end = text + blanks;

	memset(text, ' ', blanks);
	for (; count--; cells++) {
		if (cells->glyph == LEDKEY_DEGREE)
			end = stpcpy(end, DEGREE_SIGN);
		else
			*end++ = cells->glyph;
		if (cells->mark)
			*end++ = cells->mark == LEDKEY_POINT ? '.' : ':';
	}
	*end = '\0';

	printer_send(printer, text);
}
