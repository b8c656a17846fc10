/* SPDX-License-Identifier: GPL-2.0-only */
/* From text to a picture, by one table of functions for digits and one for a matrix */
#ifndef LEDKEY_RENDER_H
#define LEDKEY_RENDER_H

#include "font.h"
#include "layout.h"

struct device;
struct ledkey_renderer;

/**
 * struct ledkey_message - a text, laid out in places: cells on digits, columns on a matrix
 * @places: their number
 * @overhang: how many places of the text do not fit on the panel
 * @text: as it was written; stored after the cells
 * @columns: on a matrix, the text in its font; stored after @text
 * @num_cells: the length of @cells
 * @cells: the text by the panel's rules
 */
struct ledkey_message {
	unsigned int places;
	unsigned int overhang;
	char *text;
	u8 *columns;
	unsigned int num_cells;
	struct ledkey_cell cells[];
};

/**
 * struct ledkey_renderer_ops - what differs between digits and a matrix
 * @scroll_ms: the default time between two scroll steps
 * @init: loads the default glyphs; returns 0 or a negative error
 * @num_chars: returns how many digits fit on the panel
 * @max_columns: returns the room that a message of @len bytes needs for its columns
 * @lay_out: does all the work that grows with the text, so that a scroll step has none
 * @draw: adds a message to a picture, with place @first on the left
 */
struct ledkey_renderer_ops {
	unsigned int scroll_ms;
	int (*init)(struct ledkey_renderer *renderer, struct device *dev);
	unsigned int (*num_chars)(const struct ledkey_layout *layout);
	size_t (*max_columns)(size_t len);
	void (*lay_out)(const struct ledkey_renderer *renderer, struct ledkey_message *message);
	void (*draw)(struct ledkey_renderer *renderer, const struct ledkey_message *message,
		     unsigned int first, u16 *picture);
};

/**
 * struct ledkey_renderer - how one display draws text
 * @ops: the functions for its kind of panel
 * @layout: the panel
 * @map: the segment map of digits
 * @font: the font of a matrix, or NULL
 */
struct ledkey_renderer {
	const struct ledkey_renderer_ops *ops;
	const struct ledkey_layout *layout;
	union ledkey_map map;
	struct ledkey_font *font;
};

int ledkey_renderer_init(struct ledkey_renderer *renderer, const struct ledkey_layout *layout,
			 struct device *dev);
struct ledkey_message *ledkey_message_new(const struct ledkey_renderer *renderer, const char *text,
					  size_t len);

#endif
