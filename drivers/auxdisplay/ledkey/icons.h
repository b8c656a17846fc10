/* SPDX-License-Identifier: GPL-2.0-only */
/* The icons of the panel, as LED class devices */
#ifndef LEDKEY_ICONS_H
#define LEDKEY_ICONS_H

#include "display.h"

int ledkey_icons_register(struct ledkey_display *display);

#endif
