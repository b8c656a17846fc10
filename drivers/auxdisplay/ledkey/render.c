// SPDX-License-Identifier: GPL-2.0-only
#include <linux/device.h>
#include <linux/err.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "matrix.h"
#include "render.h"

/* The dark columns between the end and the start of a text that scrolls on a matrix */
#define RING_GAP	8

static int digits_init(struct ledkey_renderer *renderer, struct device *dev)
{
	ledkey_layout_default_map(renderer->layout, &renderer->map);

	return 0;
}

static unsigned int digits_num_chars(const struct ledkey_layout *layout)
{
	return layout->num_digits;
}

static size_t digits_max_columns(size_t len)
{
	return 0;
}

static void digits_lay_out(const struct ledkey_renderer *renderer, struct ledkey_message *message)
{
	unsigned int digits = renderer->layout->num_digits;

	message->places = message->num_cells;
	/* A panel of icons alone has nothing to scroll */
	message->overhang = digits && message->places > digits ? message->places - digits : 0;
}

static void digits_draw(struct ledkey_renderer *renderer, const struct ledkey_message *message,
			unsigned int first, u16 *picture)
{
	ledkey_layout_draw(renderer->layout, &renderer->map, message->cells, message->places, first,
			   picture);
}

static const struct ledkey_renderer_ops digits_ops = {
	.scroll_ms = 500,
	.init = digits_init,
	.num_chars = digits_num_chars,
	.max_columns = digits_max_columns,
	.lay_out = digits_lay_out,
	.draw = digits_draw,
};

static int matrix_init(struct ledkey_renderer *renderer, struct device *dev)
{
	renderer->font = devm_kmalloc(dev, sizeof(*renderer->font), GFP_KERNEL);
	if (!renderer->font)
		return -ENOMEM;

	ledkey_font_default(renderer->font);

	return 0;
}

/* The last digit needs no dark column after it */
static unsigned int matrix_num_chars(const struct ledkey_layout *layout)
{
	return (layout->matrix.width + 1) / LEDKEY_DIGIT_PITCH;
}

/* There is room for the widest glyphs, so that a change of font needs no memory */
static size_t matrix_max_columns(size_t len)
{
	return len * LEDKEY_MAX_PITCH + RING_GAP;
}

static void matrix_lay_out(const struct ledkey_renderer *renderer, struct ledkey_message *message)
{
	unsigned int width = ledkey_font_render(renderer->font, message->cells, message->num_cells,
						message->columns);

	memset(&message->columns[width], 0, RING_GAP);
	message->places = width + RING_GAP;
	message->overhang = width - min(width, renderer->layout->matrix.width);
}

static void matrix_draw(struct ledkey_renderer *renderer, const struct ledkey_message *message,
			unsigned int first, u16 *picture)
{
	ledkey_matrix_draw(&renderer->layout->matrix, message->columns, message->places, first,
			   picture);
}

static const struct ledkey_renderer_ops matrix_ops = {
	.scroll_ms = 60,	/* about three characters a second */
	.init = matrix_init,
	.num_chars = matrix_num_chars,
	.max_columns = matrix_max_columns,
	.lay_out = matrix_lay_out,
	.draw = matrix_draw,
};

/* What this allocates lasts until @dev is unbound. Returns 0 or a negative error. */
int ledkey_renderer_init(struct ledkey_renderer *renderer, const struct ledkey_layout *layout,
			 struct device *dev)
{
	renderer->ops = ledkey_layout_is_matrix(layout) ? &matrix_ops : &digits_ops;
	renderer->layout = layout;

	return renderer->ops->init(renderer, dev);
}

/* Returns a message to lay out and later to kvfree(), NULL for an empty text, or an error */
struct ledkey_message *ledkey_message_new(const struct ledkey_renderer *renderer, const char *text,
					  size_t len)
{
	struct ledkey_message *message;
	int err;

	err = ledkey_text_trim(&text, &len);
	if (err)
		return ERR_PTR(err);
	if (!len)
		return NULL;

	message = kvmalloc(struct_size(message, cells, len) + len + 1 +
			   renderer->ops->max_columns(len), GFP_KERNEL);
	if (!message)
		return ERR_PTR(-ENOMEM);

	message->num_cells = ledkey_text_to_cells(text, len, renderer->layout->marks,
						  message->cells);
	message->text = (char *)&message->cells[len];
	memcpy(message->text, text, len);
	message->text[len] = '\0';
	message->columns = (u8 *)&message->text[len + 1];

	return message;
}
