/* SPDX-License-Identifier: GPL-2.0-only */
/* Writing text to a display again and again, through faults that may pass */
#ifndef TEXT_WRITER_H
#define TEXT_WRITER_H

#include "lib/display.h"
#include "text.h"

#define DEFAULT_GAP	3
#define DEFAULT_STEP_MS	500

/**
 * struct printer - a display that is given text
 * @display: the display
 * @width: its number of digits
 * @marks: LEDKEY_POINT and LEDKEY_COLON, if it has LEDs for them
 * @fault: the errno of the last write, or 0
 * @failed: some write has failed
 * @permitted: some write has not failed for lack of permission
 */
struct printer {
	const struct display *display;
	unsigned int width;
	unsigned int marks;
	int fault;
	bool failed;
	bool permitted;
};

struct printer printer_open(const char *label);
void printer_send(struct printer *printer, const char *text);
void printer_send_cells(struct printer *printer, unsigned int blanks,
			const struct ledkey_cell *cells, unsigned int count);

#endif
