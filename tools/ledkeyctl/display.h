/* SPDX-License-Identifier: GPL-2.0-only */
/* A display that the driver has bound, through sysfs */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "chips.h"
#include "util.h"

#define DRIVER_DIR	"/sys/bus/platform/drivers/ledkey"

/**
 * struct display - one display
 * @label: the name of its LED class device
 * @dir: that device's folder
 * @device: the folder of its platform, SPI or I2C device
 * @node: its device tree node
 * @compatible: the chip's name
 * @chip: the driver's facts about it
 */
struct display {
	const char *label;
	const char *dir;
	const char *device;
	const char *node;
	const char *compatible;
	const struct ledkey_chip *chip;
};

/* What a command that borrows the display puts back */
struct display_state {
	const char *message;
	const char *frame;
	const char *brightness;
};

size_t display_list(struct display **displays);
struct display *display_find(const char *label);
char *display_read(const struct display *display, const char *name);
unsigned long display_number(const struct display *display, const char *name);
void display_write(const struct display *display, const char *name, const char *value);
int display_try_message(const struct display *display, const char *text, size_t len);
__noreturn void display_fail(const struct display *display, const char *name, int err);
unsigned int display_read_frame(const struct display *display, const char *name, u16 *picture);
void display_write_frame(const struct display *display, const u16 *picture, unsigned int grids);
glob_t display_icons(const struct display *display);
char *display_evdev(const struct display *display);
struct display_state display_borrow(const struct display *display);
void display_give_back(const struct display *display, const struct display_state *state);

#endif
