// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl clock: the time, with one wake-up for each change of what is shown */
#include <errno.h>
#include <string.h>
#include <sys/timerfd.h>
#include <time.h>
#include <unistd.h>

#include "ledkeyctl/commands/commands.h"
#include "lib/borrow.h"
#include "lib/colon.h"
#include "lib/console.h"
#include "lib/led.h"
#include "lib/text-writer.h"

#define MAX_TEXT	256
#define DAY		(24 * 60 * 60)
#define SECOND_MS	1000
#define BLINK_MS	(SECOND_MS / 2)

/**
 * struct clock - the state of the command
 * @printer: the display
 * @format: for strftime()
 * @blink: the colon is lit only in the first half of each second
 * @colon_places: see colon_places()
 * @started_ms: in CLOCK_MONOTONIC; a scroll counts its steps from here
 * @cells: the time as it is shown, with room for a scroll's gap
 * @count: the length of @cells
 */
struct clock {
	struct printer printer;
	const char *format;
	bool blink;
	const bool *colon_places;
	u64 started_ms;
	struct ledkey_cell cells[LEDKEY_MAX_TEXT];
	unsigned int count;
};

static const struct ledkey_cell blank = { ' ', 0 };

static void time_text(const char *time_format, time_t when, char text[MAX_TEXT])
{
	struct tm local;

	if (!strftime(text, MAX_TEXT, time_format, localtime_r(&when, &local)))
		text[0] = '\0';
}

/* Trying each second needs no knowledge of the format, and is cheap */
static time_t next_change(const char *time_format, time_t now, const char *shown)
{
	char text[MAX_TEXT];
	time_t when = now;

	do {
		time_text(time_format, ++when, text);
	} while (when - now < DAY && !strcmp(text, shown));

	return when;
}

static void lay_out(struct clock *clock, const char *text)
{
	clock->count = ledkey_text_to_cells(text, strlen(text), clock->printer.marks, clock->cells);
}

/* Returns false if there were none */
static bool hide_colons(struct clock *clock)
{
	struct ledkey_cell *cell;
	bool any = false;

	for (cell = clock->cells; cell < clock->cells + clock->count; cell++) {
		any |= cell->mark == LEDKEY_COLON || cell->glyph == ':';
		if (cell->mark == LEDKEY_COLON)
			cell->mark = 0;
		if (cell->glyph == ':')
			cell->glyph = ' ';
	}

	return any;
}

/*
 * Returns how many leading blanks put the time's colons on colon LEDs. The driver aligns only
 * a text that has a colon, so without these the digits would jump each time the colon blinks off.
 */
static unsigned int blanks_for_colon(const struct clock *clock)
{
	unsigned int blanks, i, lit, most_lit = 0, best = 0;

	for (blanks = 0; blanks + clock->count <= clock->printer.width; blanks++) {
		for (i = 0, lit = 0; i < clock->count; i++)
			if (clock->cells[i].mark == LEDKEY_COLON)
				lit += clock->colon_places[blanks + i];
		if (lit > most_lit) {
			most_lit = lit;
			best = blanks;
		}
	}

	return best;
}

/*
 * Each new text would send the driver's scroll back to its start, so the clock scrolls
 * by itself. Returns the time until the next step.
 */
static u64 show_scrolled(struct clock *clock)
{
	struct printer *printer = &clock->printer;
	u64 step_ms = display_number_or(printer->display, "scroll_step_ms", 0) ?: DEFAULT_STEP_MS;
	u64 elapsed_ms = now_ns() / 1000000 - clock->started_ms;
	struct ledkey_cell window[printer->width];
	unsigned int i;

	for (i = 0; i < DEFAULT_GAP; i++)
		clock->cells[clock->count++] = blank;
	for (i = 0; i < printer->width; i++)
		window[i] = clock->cells[(elapsed_ms / step_ms + i) % clock->count];
	printer_send_cells(printer, 0, window, printer->width);

	return step_ms - elapsed_ms % step_ms;
}

/* Returns when to show the time again, in milliseconds of CLOCK_REALTIME */
static u64 show_time(struct clock *clock)
{
	u64 now_ms, next_ms, step_ms;
	unsigned int blanks;
	char text[MAX_TEXT];
	struct timespec now;

	/* time() may lag the timer by a tick, and would show the old minute */
	tzset();
	clock_gettime(CLOCK_REALTIME, &now);
	now_ms = (u64)now.tv_sec * SECOND_MS + now.tv_nsec / 1000000;
	time_text(clock->format, now.tv_sec, text);
	lay_out(clock, text);
	blanks = blanks_for_colon(clock);

	if (clock->blink)
		next_ms = now_ms - now_ms % BLINK_MS + BLINK_MS;
	else
		next_ms = (u64)next_change(clock->format, now.tv_sec, text) * SECOND_MS;

	if (clock->blink && now_ms % SECOND_MS >= BLINK_MS)
		hide_colons(clock);

	if (clock->count > clock->printer.width) {
		step_ms = show_scrolled(clock);
		if (now_ms + step_ms < next_ms)
			next_ms = now_ms + step_ms;
	} else if (clock->blink) {
		printer_send_cells(&clock->printer, blanks, clock->cells, clock->count);
	} else {
		printer_send(&clock->printer, text);
	}

	return next_ms;
}

static void wait_until(int timer, u64 when_ms)
{
	struct itimerspec alarm = { .it_value = { when_ms / 1000, when_ms % 1000 * 1000000 } };
	struct pollfd expiry = { timer, POLLIN };
	u64 count;

	/* A board with no clock of its own has its time set long after boot */
	if (timerfd_settime(timer, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &alarm, NULL)) {
		if (errno == ECANCELED)
			return;
		fail(EXIT_FAILED, "cannot set a timer: %s", strerror(errno));
	}

	wait_for_input(&expiry, 1, -1);
	if (expiry.revents && read(timer, &count, sizeof(count)) < 0 && errno != ECANCELED)
		fail(EXIT_FAILED, "cannot wait: %s", strerror(errno));
}

static const char *choose_format(const struct printer *printer, const char *given)
{
	/* date(1) wants a + before its format */
	if (given)
		return given + (*given == '+');

	/* With no LED for it, a colon would take a digit */
	return printer->marks || printer->width > 4 ? "%H:%M" : "%H%M";
}

static void check_format(struct clock *clock)
{
	char text[MAX_TEXT];

	time_text(clock->format, time(NULL), text);
	if (!*text)
		fail(EXIT_USAGE, "the format must give 1 to %u bytes of text", MAX_TEXT - 1);

	lay_out(clock, text);
	if (clock->blink && !hide_colons(clock)) {
		console_warn("the format %s has no colon to blink", clock->format);
		clock->blink = false;
	}
}

static int run_clock(const struct request *request)
{
	int timer = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC);
	const struct display *display;
	static struct clock clock;

	if (timer < 0)
		fail(EXIT_FAILED, "cannot make a timer: %s", strerror(errno));

	clock.printer = printer_open(request->label);
	display = clock.printer.display;
	if (!clock.printer.width)
		fail(EXIT_FAILED, "%s has no digits", display->label);

	clock.format = choose_format(&clock.printer, request_option(request, "format"));
	clock.blink = request_option(request, "blink");
	clock.colon_places = colon_places(display, clock.printer.width);
	clock.started_ms = now_ns() / 1000000;
	check_format(&clock);

	/* An icon that is the colon too would keep it lit, or blink it out of step */
	if (clock.blink && colon_icon(display))
		led_set_steady(colon_icon(display), 0);

	catch_signals();
	while (!interrupted()) {
		int lock = wait_for_display(display);
		u64 next_ms = show_time(&clock);

		close(lock);
		wait_until(timer, next_ms);
	}

	/* A stopped clock would be a wrong one */
	printer_send(&clock.printer, "");

	return clock.printer.fault ? EXIT_FAILED : EXIT_OK;
}

const struct command clock_command = {
	.name = "clock",
	.summary = "show the time until stopped",
	.run = run_clock,
	.options = {
		{ 'f', "format", "FORMAT", "as for date(1) (%H:%M)" },
		{ 'b', "blink", NULL, "blink the colon with the seconds" },
	},
};
