/* SPDX-License-Identifier: GPL-2.0-only */
/* The overlay source that "learn" writes */
#ifndef WRITE_OVERLAY_H
#define WRITE_OVERLAY_H

#include "ledkeyctl/learn/panel.h"
#include "lib/attach/description.h"
#include "lib/display.h"
#include "lib/overlay/copy.h"

/* @groups are the pin groups that the source refers to so far, and has to define itself */
struct overlay {
	struct dts dts;
	int num_groups;
	int *groups;
};

/* write-overlay.c */
const char *overlay_source(const void *tree, int node, const char *label,
			   const struct panel *panel);
const char *attachable_source(const struct display *display, struct description *attached,
			      const struct panel *panel);

/* write-panel.c */
void overlay_write_panel(struct dts *dts, const struct panel *panel);

/* write-pin-groups.c */
void overlay_write_pin_state(struct overlay *overlay, int node, const char *property);
void overlay_write_pin_groups(struct overlay *overlay);

#endif
