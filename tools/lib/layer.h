/* SPDX-License-Identifier: GPL-2.0-only */
/* A layer on a display, which is an open file of /dev/ledkey-LABEL */
#ifndef LAYER_H
#define LAYER_H

#include "lib/display.h"
#include "uapi/ledkey.h"

char *layer_device(const struct display *display);
int layer_open(const struct display *display);
__noreturn void layer_fail(const struct display *display, int err);
bool layer_wait_turn(const struct display *display, int layer);
int layer_write(int layer, const struct ledkey_layer_config *config, const char *text);

#endif
