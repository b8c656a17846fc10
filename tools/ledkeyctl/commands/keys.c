// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl keys */
#include <linux/input.h>

#include "ledkeyctl/commands/commands.h"
#include "lib/console.h"
#include "lib/keypad.h"

#define MAX_HOLD_MS	60000

struct listener {
	bool word;
	bool repeat;
	unsigned long hold_ms;		/* 0 if long presses are not told from short ones */
	long left;			/* presses until the end, or negative */
	struct key down[KEY_CNT];	/* the last press of each key */
	bool undecided[KEY_CNT];	/* that press is neither short nor long yet */
};

/* With --word this prints the key's name and @suffix, and nothing if that is NULL */
static void report(struct listener *listener, const struct key *key, const char *what,
		   const char *suffix, bool counts)
{
	if (!listener->left)
		return;
	if (!listener->word)
		console_print("row %u column %u %s %s\n", key->row, key->col, key_name(key->code),
			      what);
	else if (suffix)
		console_print("%s%s\n", key_name(key->code), suffix);

	if (counts && listener->left > 0)
		listener->left--;
}

/* Report the presses that are long at @time_ms. Returns when the next will be, or 0. */
static u64 report_holds(struct listener *listener, u64 time_ms)
{
	unsigned int code;
	u64 next_ms = 0;

	for (code = 0; code < KEY_CNT; code++) {
		u64 long_ms = listener->down[code].time_ms + listener->hold_ms;

		if (listener->undecided[code] && long_ms <= time_ms) {
			listener->undecided[code] = false;
			report(listener, &listener->down[code], "held", "_HOLD", true);
		} else if (listener->undecided[code] && (!next_ms || long_ms < next_ms)) {
			next_ms = long_ms;
		}
	}

	return next_ms;
}

static void handle_key(struct listener *listener, const struct key *key)
{
	bool *undecided = &listener->undecided[key->code];
	bool timed = listener->hold_ms;

	if (key->repeated) {
		/* The plain name is taken for a short press, so a long one must not print it */
		if (listener->repeat && !*undecided && listener->down[key->code].pressed)
			report(listener, &listener->down[key->code], "repeated",
			       timed ? "_REPEAT" : "", false);
	} else if (key->pressed) {
		listener->down[key->code] = *key;
		*undecided = timed;
		report(listener, key, "pressed", timed ? NULL : "", !timed);
	} else {
		report(listener, key, "released", *undecided ? "" : NULL, *undecided);
		*undecided = false;
	}
}

static int run_keys(const struct request *request)
{
	static struct listener listener;
	const struct display *display;
	struct pollfd keypad = { };
	u64 next_ms = 0;
	struct key key;

	listener.word = request_option(request, "word");
	listener.repeat = request_option(request, "repeat");
	listener.hold_ms = request_number(request, "hold", 1, MAX_HOLD_MS, 0);
	listener.left = request_number(request, "count", 1, INT_MAX, -1);
	display = display_find(request->label);
	keypad = (struct pollfd){ keys_open(display), POLLIN };
	if (listener.repeat && !keys_can_repeat(keypad.fd))
		console_warn("the keys of %s do not repeat: give its overlay the parameter autorepeat",
			     display->label);

	while (listener.left) {
		wait_for_input(&keypad, 1, next_ms ? (long long)ms_until(next_ms) : -1);
		if (!keypad.revents) {
			next_ms = report_holds(&listener, now_ms());
			continue;
		}

		/* The events' own times count, so a busy machine makes no short press long */
		if (!keys_read(display, keypad.fd, &key) && !key.repeated)
			continue;
		report_holds(&listener, key.time_ms);
		/* The driver does not tell whether an unmapped key went down or up */
		if (key.code != KEY_RESERVED)
			handle_key(&listener, &key);
		else if (!listener.word && listener.left)
			console_print("row %u column %u unmapped\n", key.row, key.col);
		next_ms = report_holds(&listener, key.time_ms);
	}

	return EXIT_OK;
}

const struct command keys_command = {
	.name = "keys",
	.summary = "print keys as they are pressed and released",
	.run = run_keys,
	.options = {
		{ 'n', "count", "COUNT", "stop after COUNT presses" },
		{ 'w', "word", NULL, "print only the name of each pressed key" },
		{ 'H', "hold", "MS", "tell long presses from short ones, as NAME_HOLD" },
		{ 'r', "repeat", NULL, "print the repeats of a held key" },
	},
};
