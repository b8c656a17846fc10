// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chips of a daisy chain all latch a word when STB rises, so they cannot be
 * written one by one. Each frame sets the same register in every chip. A chip
 * whose value has not changed gets it again, which costs no more than a no-op.
 */
#include <linux/bitmap.h>
#include <linux/string.h>

#include "shadow.h"

/* @values has a byte for each chip. @result keeps the last error of a series of frames. */
static void send_register(const struct ledkey_shadow *chips, u8 address, const u8 *values,
			  int *result)
{
	unsigned int len = 0, i = chips->layout->num_chips;
	u8 frame[LEDKEY_MAX_FRAME];

	/* The first word is shifted furthest */
	while (i--) {
		frame[len++] = address;
		frame[len++] = values[i];
	}

	*result = ledkey_bus_write(chips->bus, 0, frame, len) ?: *result;
}

static void send_to_all(const struct ledkey_shadow *chips, u8 address, u8 value, int *result)
{
	u8 values[LEDKEY_MAX_CHAIN];

	memset(values, value, sizeof(values));
	send_register(chips, address, values, result);
}

static void send_grid(const struct ledkey_shadow *chips, unsigned int grid, int *result)
{
	const struct ledkey_commands *commands = chips->layout->chip->commands;
	u8 values[LEDKEY_MAX_CHAIN];
	unsigned int i;

	for (i = 0; i < chips->layout->num_chips; i++)
		values[i] = chips[i].ram[grid];
	send_register(chips, commands->address + grid * commands->address_step, values, result);
}

/* The first shadow has @known and @level for all the chips */
int ledkey_update_7219(struct ledkey_shadow *chips, const u16 *picture, unsigned int level)
{
	const struct ledkey_chip *chip = chips->layout->chip;
	const struct ledkey_commands *commands = chip->commands;
	unsigned int i, grids = chip->geometry->grids;
	const struct ledkey_setting *setting;
	bool waking = level && !chips->level;
	unsigned long stale = 0;
	int result = 0;

	for (i = 0; i < chips->layout->num_chips; i++)
		stale |= ledkey_shadow_replace_ram(&chips[i], &picture[i * grids]);

	if (!chips->known)
		stale = BIT(grids) - 1;

	/* A chip that was reset in the dark scans one digit, and must not be switched on so */
	if (!chips->known || waking)
		for (setting = commands->settings; setting->address; setting++)
			send_to_all(chips, setting->address, setting->value, &result);

	for_each_set_bit(i, &stale, grids)
		send_grid(chips, i, &result);

	/* Switch on last, so that neither old RAM nor an old level shows */
	if (level && (!chips->known || level != chips->level))
		send_to_all(chips, commands->intensity, level - 1, &result);
	if (!chips->known || !level != !chips->level)
		send_to_all(chips, commands->control_prefix, commands->control[!!level], &result);

	chips->known = !result;
	chips->level = level;

	return result;
}
