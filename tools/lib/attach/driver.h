/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's /dev/ledkey */
#ifndef ATTACH_DRIVER_H
#define ATTACH_DRIVER_H

#include "lib/attach/description.h"
#include "lib/display.h"

bool driver_modprobe(const char *module);
const char *driver_load(void);
const char *driver_send(const char *command);
size_t driver_attached(struct description **list);
struct description *driver_find(const char *label);
struct description *driver_description_of(const struct display *display);

#endif
