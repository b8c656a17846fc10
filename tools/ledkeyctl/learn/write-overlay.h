/* SPDX-License-Identifier: GPL-2.0-only */
/* The overlay source that "learn" writes */
#ifndef OVERLAY_H
#define OVERLAY_H

#include "ledkeyctl/learn/panel.h"
#include "lib/display.h"
#include "lib/overlay/copy.h"

#define MAX_PIN_GROUPS	16

/* The pin groups that the overlay refers to, and has to bring itself */
struct pin_groups {
	unsigned int count;
	const char *nodes[MAX_PIN_GROUPS];
};

/* overlay.c */
const char *overlay_source(const struct display *display, const struct panel *panel);

/* overlay-panel.c */
void overlay_write_panel(struct dts *dts, const struct panel *panel);

/* overlay-pins.c */
void overlay_write_pin_state(struct dts *dts, const char *node, const char *property,
			     struct pin_groups *groups);
void overlay_write_pin_groups(struct dts *dts, const struct pin_groups *groups);

#endif
