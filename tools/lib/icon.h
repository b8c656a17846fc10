/* SPDX-License-Identifier: GPL-2.0-only */
/* One icon of a display. @icon is its folder in sysfs. */
#ifndef ICON_H
#define ICON_H

#include "lib/display.h"

const char *icon_find(const struct display *display, const char *name);
void icon_light(const char *icon, u16 *picture);

#endif
