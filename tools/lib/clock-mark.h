/* SPDX-License-Identifier: GPL-2.0-only */
/* How other programs can tell that a clock runs on a display */
#ifndef CLOCK_MARK_H
#define CLOCK_MARK_H

#include "lib/display.h"

/* A clock marks the files that it writes */
#define ANY_CLOCK	"message"
#define NIGHT_CLOCK	"brightness"

int clock_mark(const struct display *display, const char *file);
bool clock_runs(const struct display *display, const char *file);

#endif
