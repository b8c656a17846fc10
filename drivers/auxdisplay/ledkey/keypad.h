/* SPDX-License-Identifier: GPL-2.0-only */
/* The keys, as a polled input device */
#ifndef LEDKEY_KEYPAD_H
#define LEDKEY_KEYPAD_H

#include "controller.h"
#include "describe.h"

/**
 * struct ledkey_keypad - the keys of all chips of a display
 * @input: the input device
 * @ctrl: the chips
 * @debounce: how long a change must last, in jiffies
 * @rest_until: no poll is made before this ktime_get_ns()
 * @chips: the state of each chip's keys
 * @chips.down: the keys that were reported as pressed
 * @chips.seen: the keys of the last confirmed read
 * @chips.since: when @chips.seen last changed
 */
struct ledkey_keypad {
	struct input_dev *input;
	struct ledkey_controller *ctrl;
	unsigned long debounce;
	u64 rest_until;
	struct {
		u32 down;
		u32 seen;
		unsigned long since;
	} chips[LEDKEY_MAX_CHIPS];
};

int ledkey_keypad_register(struct ledkey_keypad *keypad,
			   const struct ledkey_keypad_description *desc,
			   struct ledkey_controller *ctrl, const char *label);

#endif
