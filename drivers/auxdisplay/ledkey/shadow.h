/* SPDX-License-Identifier: GPL-2.0-only */
/* A copy of what one chip holds, and the commands that bring the chip up to date */
#ifndef LEDKEY_SHADOW_H
#define LEDKEY_SHADOW_H

#include "bus.h"
#include "layout.h"

/**
 * struct ledkey_shadow - what one chip was last sent
 * @bus: the chip's bus
 * @layout: its kind and mode
 * @index: its number among the display's chips
 * @ram: its display RAM
 * @control: its control byte
 * @level: the brightness that it was given; 0 is off
 * @known: @ram, @control and the mode are taken to be in the chip. Clear this
 *	to have the next update send everything.
 * @writing: the chip is in write mode
 */
struct ledkey_shadow {
	struct ledkey_bus *bus;
	const struct ledkey_layout *layout;
	unsigned int index;
	u8 ram[LEDKEY_MAX_RAM];
	u8 control;
	u8 level;
	bool known;
	bool writing;
};

unsigned long ledkey_shadow_replace_ram(struct ledkey_shadow *shadow, const u16 *grids);
int ledkey_shadow_update(struct ledkey_shadow *shadow, const u16 *grids, unsigned int level);
int ledkey_shadow_read_keys(struct ledkey_shadow *shadow, u32 *keys);

#endif
