/* SPDX-License-Identifier: GPL-2.0-only */
/* What the mapping of the digits shares with that of the colon and the icons */
#ifndef IMPORT_PANEL_H
#define IMPORT_PANEL_H

#include "ledkeyctl/import/import.h"

#define MAX_DOT_BIT	6
#define COLON_SLOT	4
#define COLON		"colon"

/**
 * struct style - what a display type means
 * @font: the bits of a to g, and of the point
 * @slots: each slot's function, or NULL
 * @points_are_colon: the colon is the point of every digit, and the icons' byte is not sent
 */
struct style {
	const u8 *font;
	const char * const *slots;
	bool points_are_colon;
};

/**
 * struct mapping - a panel in the making
 * @panel: the result
 * @conf: the file
 * @style: of its display type
 * @is_fd650: its chip is the FD650, which has no grid for the icons
 * @positions: of the icons' byte, and of the digits
 * @dot_bits: each slot's bit
 * @first_position: the position of grid 0
 * @grids: a bit for each grid that is in use so far
 * @segments: likewise for each segment
 */
struct mapping {
	struct vfd_panel *panel;
	const struct vfd_conf *conf;
	const struct style *style;
	bool is_fd650;
	u32 positions[VFD_MAX_VALUES];
	u32 dot_bits[VFD_MAX_VALUES];
	unsigned int first_position;
	u32 grids;
	u32 segments;
};

/* import-panel.c */
unsigned int digit_at(const struct mapping *map, unsigned int position);
bool claim_led(struct mapping *map, unsigned int position, unsigned int bit, struct vfd_led *led);

/* import-icons.c */
void vfd_map_marks(struct mapping *map);

#endif
