// SPDX-License-Identifier: GPL-2.0-only
/* What the user is told of a finished import: the result, and every choice that was in doubt */
#include <fnmatch.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "ledkeyctl/import/import.h"

#define INSTALLABLE	"+([-_a-zA-Z0-9]).dts?(o)"
#define SHELL_SAFE	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,/@"

static const char **notes;
static size_t num_notes;

/* Kept for the report, so that a refusal stands alone. A repeat is dropped. */
void import_note(const char *fmt, ...)
{
	char text[600];
	va_list args;
	size_t i;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);

	for (i = 0; i < num_notes; i++)
		if (!strcmp(notes[i], text))
			return;

	notes = import_resize(notes, num_notes + 1, sizeof(*notes));
	notes[num_notes++] = format("%s", text);
}

static void report_pin(const struct vfd_pin *pin)
{
	printf("%s:   <%s>", pin->role, vfd_pin_specifier(pin));
	if (pin->pad)
		printf(" %s", pin->pad);
	if (pin->line_name)
		printf(" \"%s\"", pin->line_name);
	printf(", %s\n", vfd_pin_mode(pin));
}

static void report_note(const char *note)
{
	char *rest = format("%s", note);
	const char *margin = "\nNote: ";

	for (; rest; margin = "      ")
		printf("%s%s\n", margin, strsep(&rest, "\n"));
}

static void print_shell_word(const char *word)
{
	for (; *word; word++) {
		if (!strchr(SHELL_SAFE, *word) && !(*word & 0x80))
			putchar('\\');
		putchar(*word);
	}
}

void import_report(const struct vfd_panel *panel, const struct vfd_wiring *wiring,
		   const char *output)
{
	size_t i;

	printf("chip:  %s, display type %u%s, %u kHz\n", panel->controller->name, panel->type,
	       panel->transposed ? ", transposed" : "", panel->clock_hz / 1000);
	for (i = 0; i < wiring->num_pins; i++)
		report_pin(&wiring->pins[i]);

	fputs("icons:", stdout);
	for (i = 0; i < panel->num_marks; i++)
		printf(" %s", panel->marks[i].function);
	puts(panel->num_marks ? "" : " none");

	if (fnmatch(INSTALLABLE, basename(output), FNM_EXTMATCH))
		import_note("\"make install\" needs a name of letters, digits, - and _ that ends\n"
			    "with .dts. Rename the overlay before you install it.");
	for (i = 0; i < num_notes; i++)
		report_note(notes[i]);

	printf("\nWrote %s. In ledkey's source folder on the box, install it with:\n", output);
	fputs("  sudo make install OVERLAY=", stdout);
	print_shell_word(output);
	putchar('\n');
}
