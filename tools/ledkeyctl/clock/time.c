// SPDX-License-Identifier: GPL-2.0-only
/* Showing the time, with one wake-up for each change of what is shown */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "ledkeyctl/clock/clock.h"
#include "lib/colon.h"
#include "lib/console.h"
#include "lib/led.h"

#define MAX_TEXT	256
#define MINUTE		60
#define DAY		(24 * 60 * MINUTE)
#define SECOND_MS	1000
#define BLINK_MS	(SECOND_MS / 2)

static void time_text(const char *time_format, time_t when, char text[MAX_TEXT])
{
	struct tm local;

	if (!strftime(text, MAX_TEXT, time_format, localtime_r(&when, &local)))
		text[0] = '\0';
}

/* Trying needs no knowledge of the format. What lasts a minute changes only at a full minute. */
static time_t next_change(const char *time_format, time_t now)
{
	char shown[MAX_TEXT], text[MAX_TEXT];
	time_t when = now;

	time_text(time_format, now, shown);
	do {
		when += when - now < MINUTE ? 1 : MINUTE - when % MINUTE;
		time_text(time_format, when, text);
	} while (when - now < DAY && !strcmp(text, shown));

	return when;
}

static bool has_seconds(const char *time_format, time_t now)
{
	time_t next = next_change(time_format, now);

	return next_change(time_format, next) - next < MINUTE;
}

/* Returns false if there were none */
static bool hide_colons(struct writer *writer, struct line *line)
{
	struct ledkey_cell *cell;
	bool any = false;

	for (cell = line->cells; cell < line->cells + line->count; cell++) {
		any |= cell->mark == LEDKEY_COLON || cell->glyph == ':';
		if (cell->mark == LEDKEY_COLON)
			cell->mark = 0;
		if (cell->glyph != ':')
			continue;

		/* In a user's font for a matrix, the two may differ in width */
		line->width += writer->font[' '].width - writer->font[':'].width;
		cell->glyph = ' ';
	}

	return any;
}

/* Each new text would send the driver's scroll back to its start, so the clock scrolls by itself */
static void draw_scrolled(const struct time_view *view, struct writer *writer,
			  const struct line *line, struct alarm *alarm)
{
	unsigned long step_ms = writer_step_ms(writer);
	u64 steps = (now_ms() - view->started_ms) / step_ms;

	writer_send_window(writer, line, steps % (line->width + writer_gap(writer)));
	bring_forward(&alarm->steady_ms, view->started_ms + (steps + 1) * step_ms);
}

void time_draw(const struct time_view *view, struct writer *writer, u64 real_ms,
	       struct alarm *alarm)
{
	time_t now = real_ms / SECOND_MS;
	static struct line line;
	char text[MAX_TEXT];
	unsigned int indent;
	bool too_wide;

	time_text(view->format, now, text);
	writer_lay_out(writer, &line, text);
	/* The driver aligns only a text that has a colon, so the digits would jump at each blink */
	indent = writer_indent(writer, &line, false);
	too_wide = writer_is_too_wide(writer, &line);
	if (view->blink && real_ms % SECOND_MS >= BLINK_MS)
		hide_colons(writer, &line);

	/* The driver's scroll saves a matrix 16 wake-ups a second, and restarts once a minute */
	if (!view->blink && (!too_wide || (writer->height && !has_seconds(view->format, now))))
		writer_send(writer, text);
	else if (too_wide)
		draw_scrolled(view, writer, &line, alarm);
	else
		writer_send_line(writer, &line, indent);

	if (view->blink)
		bring_forward(&alarm->real_ms, real_ms - real_ms % BLINK_MS + BLINK_MS);
	else
		bring_forward(&alarm->real_ms, (u64)next_change(view->format, now) * SECOND_MS);
}

/* The C library takes a zone that it does not know for UTC, and says nothing */
static void check_zone(void)
{
	const char *zone = getenv("TZ") ?: "", *folder = getenv("TZDIR") ?: "/usr/share/zoneinfo";

	zone += *zone == ':';
	/* A rule such as CET-1CEST needs no file */
	if (*zone && !strpbrk(zone, "0123456789") && strcmp(zone, "UTC") &&
	    access(*zone == '/' ? zone : format("%s/%s", folder, zone), R_OK))
		console_warn("%s has no time zone \"%s\", so the time is UTC", folder, zone);
}

void time_init(struct time_view *view, struct writer *writer, const char *format, bool blink)
{
	static struct line line;
	char text[MAX_TEXT];

	/* date(1) wants a + before its format. With no LED for it, a colon would take a digit. */
	if (format)
		format += *format == '+';
	else
		format = writer->marks || writer->width > 4 ? "%H:%M" : "%H%M";
	*view = (struct time_view){ format, blink, now_ms() };

	check_zone();
	time_text(format, time(NULL), text);
	if (!*text)
		fail(EXIT_USAGE, "the format must give 1 to %u bytes of text", MAX_TEXT - 1);

	writer_lay_out(writer, &line, text);
	if (blink && !hide_colons(writer, &line)) {
		console_warn("the format %s has no colon to blink", format);
		view->blink = false;
	}

	/* An icon that is the colon too would keep it lit, or blink it out of step */
	if (view->blink && colon_icon(writer->display))
		led_set_steady(colon_icon(writer->display), 0);
}
