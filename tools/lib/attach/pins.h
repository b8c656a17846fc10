/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's GPIO lines: from any of their names to the line, and back to a name */
#ifndef ATTACH_PINS_H
#define ATTACH_PINS_H

#include "lib/dt/lines.h"
#include "lib/gpiochips.h"

/**
 * struct pin - CLK, DIO or an STB
 * @role: "clk", "dio" or "stb"
 * @name: in any spelling that pin_find() takes
 * @flags: those of a GPIO specifier
 * @chip: once it is found, its controller in the running kernel, or NULL
 * @line: once it is found, its offset, and its controller in the tree or a negative number
 */
struct pin {
	const char *role;
	const char *name;
	u32 flags;
	const struct gpiochip *chip;
	struct dt_line line;
};

const char *pin_find(struct pin *pin, const void *tree);
bool pin_is_same(const struct pin *a, const struct pin *b);
const char *pin_driver_name(const struct pin *pin);
const char *pin_lasting_name(const struct pin *pin);

#endif
