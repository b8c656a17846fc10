/* SPDX-License-Identifier: GPL-2.0-only */
/* The brightness of a whole display: as people type it, and remembered while it is off */
#ifndef BRIGHTNESS_H
#define BRIGHTNESS_H

#include "lib/display.h"

unsigned long brightness_parse(const struct display *display, const char *text);
int brightness_set(const struct display *display, unsigned long level);

#endif
