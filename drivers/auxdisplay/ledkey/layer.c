// SPDX-License-Identifier: GPL-2.0-only
#include <linux/jiffies.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "layer.h"

void ledkey_layer_empty(struct ledkey_layer *layer)
{
	kvfree(layer->message);
	layer->message = NULL;
	layer->filled = false;
	layer->ends_at = 0;
}

/* The layer takes over @message, which may be NULL. The caller then provides the picture. */
void ledkey_layer_fill(struct ledkey_layer *layer, const struct ledkey_layer_config *config,
		       struct ledkey_message *message)
{
	ledkey_layer_empty(layer);
	layer->message = message;
	layer->filled = true;
	layer->scrolled = false;
	layer->exclusive = config->flags & LEDKEY_LAYER_EXCLUSIVE;
	layer->level = config->brightness;
	/* The present jiffy is partly over, and the division rounds down */
	if (config->timeout_ms)
		layer->ends_at = get_jiffies_64() + 2 +
				 div_u64((u64)config->timeout_ms * HZ, MSEC_PER_SEC);
}

/* Only for a layer that has a text */
void ledkey_layer_draw(struct ledkey_layer *layer, struct ledkey_renderer *renderer)
{
	memset(layer->picture, 0, ledkey_layout_grids(renderer->layout) * sizeof(u16));
	renderer->ops->draw(renderer, layer->message, layer->first, layer->picture);
}

/* Draw a new text, or the old one in a new font. With @carry_on, a long one keeps its place. */
void ledkey_layer_lay_out(struct ledkey_layer *layer, struct ledkey_renderer *renderer,
			  bool carry_on)
{
	struct ledkey_message *message = layer->message;

	renderer->ops->lay_out(renderer, message);
	if (carry_on && message->overhang) {
		if (layer->first >= message->places)
			layer->first = 0;
		layer->next = (layer->first + 1) % message->places;
	} else {
		layer->first = 0;
		layer->next = 0;
	}
	ledkey_layer_draw(layer, renderer);
}

/* While @next equals @first, that place has yet to get its time, and a step only begins that */
void ledkey_layer_step(struct ledkey_layer *layer, struct ledkey_renderer *renderer)
{
	if (layer->next != layer->first) {
		layer->scrolled |= layer->first == layer->message->overhang;
		layer->first = layer->next;
		ledkey_layer_draw(layer, renderer);
	}
	layer->next = (layer->first + 1) % layer->message->places;
}

/* @layer is zeroed, and so transparent */
void ledkey_layers_add(struct list_head *stack, struct ledkey_layer *layer)
{
	init_waitqueue_head(&layer->wait);
	list_add(&layer->node, stack);
}

/* Empty the layers whose time is over. Returns the jiffies until the next one's is, or 0. */
unsigned long ledkey_layers_expire(struct list_head *stack)
{
	u64 now = get_jiffies_64(), left = 0;
	struct ledkey_layer *layer;

	list_for_each_entry(layer, stack, node) {
		if (layer->ends_at > now)
			left = min_not_zero(left, layer->ends_at - now);
		else if (layer->ends_at)
			ledkey_layer_empty(layer);
	}

	return min_t(u64, left, MAX_JIFFY_OFFSET);
}

/* Returns the layer that shows. The last one, that of sysfs, is always filled. */
struct ledkey_layer *ledkey_layers_top(struct list_head *stack)
{
	struct ledkey_layer *layer, *top = NULL;

	list_for_each_entry(layer, stack, node) {
		if (layer->filled && layer->exclusive)
			return layer;
		if (layer->filled && !top)
			top = layer;
	}

	return top;
}

/* A layer is ready for a write unless that would cut its text short, or be hidden by force */
void ledkey_layers_wake(struct list_head *stack, const struct ledkey_layer *top, bool can_scroll)
{
	struct ledkey_layer *layer;

	list_for_each_entry(layer, stack, node) {
		bool unread = can_scroll && ledkey_layer_is_too_long(layer) && !layer->scrolled;
		bool ready = !unread && (layer == top || !top->exclusive);

		if (ready == layer->ready)
			continue;
		WRITE_ONCE(layer->ready, ready);
		if (ready)
			wake_up_interruptible_poll(&layer->wait, EPOLLOUT | EPOLLWRNORM);
	}
}
