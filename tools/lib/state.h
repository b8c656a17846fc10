/* SPDX-License-Identifier: GPL-2.0-only */
/* Short values about a display that outlive a process, but not a boot */
#ifndef STATE_H
#define STATE_H

#include "lib/display.h"

#define STATE_DIR	"/run/ledkey"

int state_save(const struct display *display, const char *name, const char *value);
const char *state_load(const struct display *display, const char *name);

#endif
