/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's character device */
#ifndef LEDKEY_LAYER_FILE_H
#define LEDKEY_LAYER_FILE_H

#include "display.h"

int ledkey_layer_file_register(struct ledkey_display *display);

#endif
