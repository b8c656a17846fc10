/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a display has its colons */
#ifndef COLON_H
#define COLON_H

#include "lib/display.h"

const char *colon_icon(const struct display *display);
bool *colon_places(const struct display *display, unsigned int width);

#endif
