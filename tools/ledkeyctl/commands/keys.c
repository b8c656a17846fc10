// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl keys */
#include <limits.h>
#include <linux/input.h>

#include "ledkeyctl/commands/commands.h"
#include "lib/console.h"
#include "lib/keypad.h"

/* The driver does not tell whether an unmapped key went down or up, so it has no word */
static void print_key(const struct key *key, bool word)
{
	if (word) {
		if (key->pressed)
			console_print("%s\n", key_name(key->code));
	} else if (key->code == KEY_RESERVED) {
		console_print("row %u column %u unmapped\n", key->row, key->col);
	} else {
		console_print("row %u column %u %s %s\n", key->row, key->col, key_name(key->code),
			      key->pressed ? "pressed" : "released");
	}
}

static int run_keys(const struct request *request)
{
	long left = request_number(request, "count", 1, INT_MAX, -1);
	const struct display *display = display_find(request->label);
	int fd = keys_open(display);
	struct key key;

	while (left) {
		if (!keys_read(display, fd, &key))
			continue;

		print_key(&key, request_option(request, "word"));
		if (left > 0 && key.pressed)
			left--;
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
	},
};
