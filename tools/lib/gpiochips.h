/* SPDX-License-Identifier: GPL-2.0-only */
/* The running kernel's GPIO controllers. Reading them requests no line. */
#ifndef GPIOCHIPS_H
#define GPIOCHIPS_H

#include <linux/gpio.h>

#include "lib/util.h"

/**
 * struct gpiochip - a controller
 * @name: as in /dev, such as "gpiochip0"
 * @device: the folder in sysfs of the device that provides it
 * @node: its path in the running tree; NULL if it has none, or shares it with another
 * @label: its label, or "" if its file in /dev cannot be opened
 * @num_lines: the length of @lines
 * @lines: the name and the user of each line
 */
struct gpiochip {
	const char *name;
	const char *device;
	const char *node;
	const char *label;
	unsigned int num_lines;
	struct gpio_v2_line_info *lines;
};

const struct gpiochip *gpiochips(void);
void gpiochips_forget(void);
const struct gpiochip *gpiochip_of_node(const char *path);

#define for_each_gpiochip(chip)	for (chip = gpiochips(); chip->name; chip++)

#endif
