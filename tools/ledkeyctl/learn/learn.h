/* SPDX-License-Identifier: GPL-2.0-only */
/* The stages of "ledkeyctl learn" */
#ifndef LEARN_H
#define LEARN_H

#include "ledkeyctl/learn/panel.h"
#include "lib/attach/description.h"
#include "lib/display.h"

#define NOTHING		"- none nothing no dark"
#define ALL_DARK	"no LED was seen. If the panel stays dark, \"ledkeyctl doctor\" can say why"

/**
 * struct lesson - one run of the command
 * @display: the display, with whatever description it has now
 * @tree: the running device tree, or that of @attached
 * @node: the display's node in it, or a negative number
 * @attached: its description if it is an attached one, or else NULL
 * @keypad: its open event device, or -1
 * @num_grids: the length of @mask
 * @mask: every LED that the chips have in their mode
 * @panel: what the answers so far say
 * @lacking: for each digit, the strokes that the user says it does not have
 */
struct lesson {
	const struct display *display;
	const void *tree;
	int node;
	struct description *attached;
	int keypad;
	unsigned int num_grids;
	u16 mask[LEDKEY_MAX_GRIDS];
	struct panel panel;
	u32 lacking[MAX_DIGITS + 1];
};

/* leds.c */
void learn_leds(struct lesson *lesson);
struct role learn_parse_role(const char *answer);
struct role learn_ask_role(unsigned int grid, unsigned int segment);
bool learn_role_is_full(const struct panel *panel, const struct role *role);
void learn_check_digits(struct lesson *lesson);
const char *learn_other_modes(const struct lesson *lesson);

/* keys.c */
void learn_keys(struct lesson *lesson);

/* matrix.c */
void learn_matrix(struct lesson *lesson);

/* preview.c */
void learn_preview(struct lesson *lesson);

/* finish.c */
bool learn_finish(const struct lesson *lesson, const char *path);

#endif
