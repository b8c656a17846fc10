// SPDX-License-Identifier: GPL-2.0-only
#include <linux/bitops.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>

#include "keypad.h"

static unsigned int scan_code(const struct ledkey_keypad *keypad, unsigned int row,
			      unsigned int col)
{
	return MATRIX_SCAN_CODE(row, col, get_count_order(keypad->ctrl->layout->chip->keys->cols));
}

/* The scan code of a bit in the keys of chip @index */
static unsigned int scan_code_of_bit(const struct ledkey_keypad *keypad, unsigned int index,
				     unsigned int bit)
{
	const struct ledkey_key_format *format = keypad->ctrl->layout->chip->keys;

	return scan_code(keypad, index * format->rows + bit / format->cols, bit % format->cols);
}

/* The input core releases keys by itself at a suspend or an inhibit. Report them anew if held. */
static void forget_released_keys(struct ledkey_keypad *keypad, unsigned int index)
{
	const unsigned short *keycodes = keypad->input->keycode;
	unsigned long down = keypad->chips[index].down;
	unsigned int bit;

	for_each_set_bit(bit, &down, 32) {
		unsigned int keycode = keycodes[scan_code_of_bit(keypad, index, bit)];

		if (keycode == KEY_RESERVED || test_bit(keycode, keypad->input->key))
			continue;
		keypad->chips[index].down &= ~BIT(bit);
		keypad->chips[index].seen &= ~BIT(bit);
	}
}

static void report_keys(struct ledkey_keypad *keypad, unsigned int index, u32 keys)
{
	const unsigned short *keycodes = keypad->input->keycode;
	unsigned long changed = keys ^ keypad->chips[index].down;
	unsigned int bit;

	for_each_set_bit(bit, &changed, 32) {
		unsigned int code = scan_code_of_bit(keypad, index, bit);

		input_event(keypad->input, EV_MSC, MSC_SCAN, code);
		input_report_key(keypad->input, keycodes[code], keys & BIT(bit));
		input_sync(keypad->input);
	}

	keypad->chips[index].down = keys;
}

static void poll_chip(struct ledkey_keypad *keypad, unsigned int index)
{
	u32 keys = ledkey_controller_read_keys(keypad->ctrl, index);
	u32 changed = keys ^ keypad->chips[index].seen;

	/* Nothing on the bus has a checksum, so a change must be read twice */
	if (changed)
		changed &= ~(keys ^ ledkey_controller_read_keys(keypad->ctrl, index));
	if (changed) {
		keypad->chips[index].seen ^= changed;
		keypad->chips[index].since = jiffies;
	}

	if (jiffies - keypad->chips[index].since >= keypad->debounce)
		report_keys(keypad, index, keypad->chips[index].seen);
}

static void ledkey_keypad_poll(struct input_dev *input)
{
	struct ledkey_keypad *keypad = input_get_drvdata(input);
	unsigned int i;

	if (ktime_get_ns() < keypad->rest_until)
		return;

	for (i = 0; i < keypad->ctrl->layout->num_chips; i++) {
		forget_released_keys(keypad, i);
		poll_chip(keypad, i);
	}

	keypad->rest_until = ledkey_controller_pace_keys(keypad->ctrl);
}

/*
 * A closed keypad cannot see a release, so end the autorepeat. The keys stay down:
 * a program that opens the keypad for each press would otherwise get one press many times.
 */
static void ledkey_keypad_close(struct input_dev *input)
{
	WRITE_ONCE(input->repeat_key, KEY_RESERVED);
}

/* The input core remaps keys in this table, by their scan code */
static int build_keycodes(struct ledkey_keypad *keypad,
			  const struct ledkey_keypad_description *desc)
{
	const struct ledkey_layout *layout = keypad->ctrl->layout;
	struct input_dev *input = keypad->input;
	unsigned short *keycodes;
	unsigned int i;

	input->keycodemax = scan_code(keypad, layout->chip->keys->rows * layout->num_chips, 0);
	keycodes = devm_kcalloc(input->dev.parent, input->keycodemax, sizeof(*keycodes),
				GFP_KERNEL);
	if (!keycodes)
		return -ENOMEM;

	input->keycode = keycodes;
	input->keycodesize = sizeof(*keycodes);

	for (i = 0; i < desc->num_keys; i++) {
		u32 key = desc->keymap[i];

		keycodes[scan_code(keypad, KEY_ROW(key), KEY_COL(key))] = KEY_VAL(key);
		input_set_capability(input, EV_KEY, KEY_VAL(key));
	}

	return 0;
}

int ledkey_keypad_register(struct ledkey_keypad *keypad,
			   const struct ledkey_keypad_description *desc,
			   struct ledkey_controller *ctrl, const char *label)
{
	struct device *dev = ctrl->bus->dev;
	struct input_dev *input;
	int err;

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;

	keypad->input = input;
	keypad->ctrl = ctrl;
	keypad->debounce = msecs_to_jiffies(desc->debounce_ms);

	input->name = devm_kasprintf(dev, GFP_KERNEL, "ledkey %s", label);
	if (!input->name)
		return -ENOMEM;

	input->id.bustype = ctrl->bus->input_type;
	input->close = ledkey_keypad_close;
	input_set_drvdata(input, keypad);
	input_set_capability(input, EV_MSC, MSC_SCAN);
	if (desc->autorepeat)
		__set_bit(EV_REP, input->evbit);

	err = build_keycodes(keypad, desc);
	if (err)
		return err;

	err = input_setup_polling(input, ledkey_keypad_poll);
	if (err)
		return err;

	input_set_poll_interval(input, desc->poll_ms);
	input_set_max_poll_interval(input, LEDKEY_MAX_POLL_MS);

	return input_register_device(input);
}
