/* SPDX-License-Identifier: GPL-2.0-only */
/* One GPIO line through libgpiod, whose versions 1 and 2 share almost nothing */
#ifndef GPIO_H
#define GPIO_H

#include <stdbool.h>

enum gpio_state { GPIO_LOW, GPIO_HIGH, GPIO_RELEASED };

/**
 * struct gpio - a line
 * @chip: the path of its controller's device
 * @offset: its number there
 * @inverted: high and low are swapped between the host and the chip
 * @open_drain: it is never driven high
 * @pull_up: ask for the host's pull-up
 * @state: while it is open
 * @controller: libgpiod's
 * @handle: libgpiod's
 */
struct gpio {
	const char *chip;
	unsigned int offset;
	bool inverted;
	bool open_drain;
	bool pull_up;
	enum gpio_state state;
	void *controller;
	void *handle;
};

const char *gpio_holder(struct gpio *gpio);
void gpio_open(struct gpio *gpio, enum gpio_state state);
void gpio_set(struct gpio *gpio, enum gpio_state state);
bool gpio_get(struct gpio *gpio);
void gpio_close(struct gpio *gpio);

#endif
