// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl text */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "ledkeyctl/commands/commands.h"
#include "lib/console.h"
#include "lib/led.h"
#include "lib/text-file.h"
#include "lib/text-writer.h"

#define MAX_GAP		1000
/* A writer that never pauses gets its newest line shown this often */
#define CATCH_UP_MS	50
/* A kernel timer may be late by an eighth of its length, and by a tick */
#define TIMER_SLACK(ms)	((ms) / 8 + 10)

#define QUOTE_WORD(x)	#x
#define QUOTE(x)	QUOTE_WORD(x)

/**
 * struct show - the state of the command
 * @request: the command line
 * @printer: the display
 * @gap: the blanks between the end of a scroll and its start
 * @text: the newest good text, trimmed
 * @pending: @text is not shown yet
 * @busy_until_ms: when the running scroll will have shown its end
 * @bad_input: some input was refused
 * @cells: room to lay @text out
 */
struct show {
	const struct request *request;
	struct printer printer;
	unsigned int gap;
	char text[LEDKEY_MAX_TEXT + 1];
	bool pending;
	u64 busy_until_ms;
	bool bad_input;
	struct ledkey_cell cells[LEDKEY_MAX_TEXT];
};

static u64 now_ms(void)
{
	return now_ns() / 1000000;
}

static unsigned int lay_out(struct show *show)
{
	return ledkey_text_to_cells(show->text, strlen(show->text), show->printer.marks,
				    show->cells);
}

static bool is_too_wide(const struct show *show, unsigned int count)
{
	return show->printer.width && count > show->printer.width;
}

static void scroll_once(struct show *show, unsigned int count)
{
	struct printer *printer = &show->printer;
	unsigned long step_ms = display_number_or(printer->display, "scroll_step_ms", 0);
	unsigned int first;

	for (first = 0; first + printer->width <= count; first++) {
		printer_send_cells(printer, 0, show->cells + first, printer->width);
		sleep_ms(step_ms ?: DEFAULT_STEP_MS);
	}
}

/* Blanks that the text has at its two ends count toward the gap */
static void add_gap(struct show *show, unsigned int count)
{
	static const struct ledkey_cell blank = { ' ', 0 };
	unsigned int leading = 0, trailing = 0, blanks;
	size_t len = strlen(show->text);

	while (leading < count && !memcmp(&show->cells[leading], &blank, sizeof(blank)))
		leading++;
	while (trailing < count &&
	       !memcmp(&show->cells[count - 1 - trailing], &blank, sizeof(blank)))
		trailing++;

	for (blanks = leading + trailing; blanks < show->gap && len < LEDKEY_MAX_TEXT; blanks++)
		show->text[len++] = ' ';
	show->text[len] = '\0';
}

static bool is_shown(const struct show *show)
{
	char *shown = led_try_read(show->printer.display->dir, "message");
	bool same = shown && !strcmp(shown, show->text);

	free(shown);

	return same;
}

static void start_scroll(struct show *show, unsigned int count, bool from_stream)
{
	const struct display *display = show->printer.display;
	u64 step_ms = display_number_or(display, "scroll_step_ms", 0);

	add_gap(show, count);
	if (from_stream && !show->printer.fault && is_shown(show))
		return;
	printer_send(&show->printer, show->text);

	/* Without scroll_restart, the driver itself carries the scroll on through new text */
	if (step_ms && display_number_or(display, "scroll_restart", 1))
		show->busy_until_ms = now_ms() + (count - show->printer.width + 1) *
						 (step_ms + TIMER_SLACK(step_ms));
}

static void show_pending(struct show *show, bool from_stream)
{
	struct printer *printer = &show->printer;
	unsigned int count = lay_out(show);

	show->pending = false;
	if (is_too_wide(show, count) && request_option(show->request, "once"))
		scroll_once(show, count);
	else if (is_too_wide(show, count))
		start_scroll(show, count, from_stream);
	else if (request_option(show->request, "right") && count < printer->width)
		printer_send_cells(printer, printer->width - count, show->cells, count);
	else
		printer_send(printer, show->text);
}

/* Make @text the one to show next. Returns NULL, or why it cannot be. */
static const char *accept_text(struct show *show, const char *text, size_t len)
{
	/* Trimming would make NULs alone an empty line, which clears the display */
	int err = len && !*text ? -EINVAL : ledkey_text_trim(&text, &len);

	if (err == -EMSGSIZE)
		return "the text is longer than " QUOTE(LEDKEY_MAX_TEXT) " bytes";
	if (err == -EILSEQ)
		return "the text has a UTF-16 mark, which can only start standard input";
	if (err)
		return "the text holds a NUL character";

	memcpy(show->text, text, len);
	show->text[len] = '\0';
	show->pending = true;

	return NULL;
}

static void accept_line(struct show *show, const struct line_reader *reader)
{
	const char *fault = accept_text(show, reader->line, reader->len);

	if (fault) {
		console_warn("line %lu: %s", reader->number, fault);
		show->bad_input = true;
	} else if (request_option(show->request, "once") && is_too_wide(show, lay_out(show))) {
		/* --once promises one scroll of each long line, so none is skipped */
		show_pending(show, true);
	}
}

/* Returns false at the end of the input */
static bool read_input(struct show *show)
{
	static struct line_reader reader;
	u8 bytes[BUFSIZ];
	ssize_t i, got = read(STDIN_FILENO, bytes, sizeof(bytes));

	if (got < 0 && errno == EAGAIN)
		return true;
	if (got < 0) {
		console_warn("cannot read standard input: %s", strerror(errno));
		show->bad_input = true;
	}

	for (i = 0; i < got; i++)
		if (line_reader_feed(&reader, bytes[i]))
			accept_line(show, &reader);
	if (!got && line_reader_finish(&reader))
		accept_line(show, &reader);

	return got > 0;
}

/* How long the pending text has to wait, or -1 if there is none */
static long long time_to_wait(const struct show *show)
{
	u64 now = now_ms();

	if (!show->pending)
		return -1;

	return show->busy_until_ms > now ? show->busy_until_ms - now : 0;
}

/* Input is read as it comes, even during a scroll, so that the writer is never held up */
static void show_stream(struct show *show)
{
	struct pollfd input = { STDIN_FILENO, POLLIN };
	u64 caught_up_ms = now_ms();

	while (input.fd >= 0 || show->pending) {
		wait_for_input(&input, 1, time_to_wait(show));
		if (input.revents && !read_input(show))
			input.fd = -1;

		if (time_to_wait(show) || (input.revents && now_ms() - caught_up_ms < CATCH_UP_MS))
			continue;
		show_pending(show, true);
		caught_up_ms = now_ms();
	}
}

static void show_arguments(struct show *show)
{
	const char *text = show->request->argv[0], *fault;
	int i;

	for (i = 1; i < show->request->argc; i++)
		text = format("%s %s", text, show->request->argv[i]);

	fault = accept_text(show, text, strlen(text));
	if (fault)
		fail(EXIT_FAILED, "%s", fault);
	show_pending(show, false);
}

static int run_text(const struct request *request)
{
	static struct show show;

	show.request = request;
	show.gap = request_number(request, "gap", 0, MAX_GAP, DEFAULT_GAP);
	show.printer = printer_open(request->label);

	if (request->argc)
		show_arguments(&show);
	else
		show_stream(&show);

	return show.printer.failed || show.bad_input ? EXIT_FAILED : EXIT_OK;
}

const struct command text_command = {
	.name = "text",
	.arguments = "[TEXT...]",
	.summary = "show TEXT, or the newest line of standard input",
	.run = run_text,
	.max_args = INT_MAX,
	.options = {
		{ 'r', "right", NULL, "align it right" },
		{ 'o', "once", NULL, "scroll it once, and wait for that" },
		{ 'g', "gap", "N", "blanks between the end of a scroll and its start (3)" },
	},
};
