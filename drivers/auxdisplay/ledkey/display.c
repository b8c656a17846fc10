// SPDX-License-Identifier: GPL-2.0-only
#include <linux/bitops.h>
#include <linux/jiffies.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "display.h"
#include "frame.h"
#include "matrix.h"

#define DEFAULT_BLINK_MS	500

static unsigned int led_number(struct ledkey_led led)
{
	return led.grid * LEDKEY_MAX_SEGMENTS + led.segment;
}

/* A colon whose icon has a trigger is left to that, or a time could never blink it */
static void hide_triggered_colons(const struct ledkey_display *display, u16 *picture)
{
	const struct ledkey_layout *layout = display->layout;
	unsigned int i, j;

	for (i = 0; i < layout->num_digits; i++) {
		const struct ledkey_led_group *colon = &layout->digits[i].colon;

		for (j = 0; j < colon->count; j++) {
			struct ledkey_led led = colon->leds[j];

			if (test_bit(led_number(led), display->triggered))
				picture[led.grid] &= ~BIT(led.segment);
		}
	}
}

static size_t picture_size(const struct ledkey_display *display)
{
	return ledkey_layout_grids(display->layout) * sizeof(u16);
}

static unsigned int wanted_level(const struct ledkey_display *display)
{
	return display->top->level ?: READ_ONCE(display->level);
}

static bool is_blinking(const struct ledkey_display *display)
{
	return display->blink.any && !display->top->exclusive && wanted_level(display);
}

/* All that should be lit: the top layer and the icons, less what blinks and is dark now */
static void compose_picture(const struct ledkey_display *display, u16 *picture)
{
	unsigned int i, grids = ledkey_layout_grids(display->layout);

	memcpy(picture, display->top->picture, picture_size(display));
	if (display->top->exclusive)
		return;

	if (display->top->message && display->layout->marks & LEDKEY_COLON)
		hide_triggered_colons(display, picture);
	for (i = 0; i < grids; i++)
		picture[i] |= READ_ONCE(display->icons[i]);

	if (display->blink.dark && is_blinking(display))
		for (i = 0; i < grids; i++)
			picture[i] &= ~display->blink.mask[i];
}

static void choose_top_layer(struct ledkey_display *display)
{
	unsigned long left = ledkey_layers_expire(&display->layers);
	struct ledkey_layer *top = ledkey_layers_top(&display->layers);

	/* The timer wheel may fire up to an eighth late, so the end is approached in stages */
	if (left)
		mod_delayed_work(system_freezable_power_efficient_wq, &display->expire,
				 left - left / 8);

	/* A text that was covered goes on where it was, after a whole step there */
	if (top != display->top) {
		display->top = top;
		top->next = top->first;
		cancel_delayed_work(&display->scroll);
	}
}

/* Run @work @period after a step that @began, but not before the bus has had its @rest */
static void plan_step(struct delayed_work *work, unsigned long period, unsigned long began,
		      unsigned long rest)
{
	unsigned long left = period - min(period, jiffies - began);

	queue_delayed_work(system_freezable_power_efficient_wq, work, max(left, rest));
}

/*
 * Send what should show now. A step of the scroll or of the blinking is due whenever none is
 * planned. One that falls into a dark time is thus taken when the display is lit again, and
 * needs no timer until then.
 */
static int show(struct ledkey_display *display)
{
	unsigned long began = jiffies, rest = 0;
	u16 picture[LEDKEY_MAX_GRIDS];
	bool scroll, blink;
	unsigned int level;
	int err;

	choose_top_layer(display);
	level = wanted_level(display);
	scroll = level && display->scroll_step && ledkey_layer_is_too_long(display->top) &&
		 !delayed_work_pending(&display->scroll);
	blink = is_blinking(display) && !delayed_work_pending(&display->blink.work);
	if (scroll)
		ledkey_layer_step(display->top, &display->renderer);
	if (blink)
		display->blink.dark = !display->blink.dark;

	compose_picture(display, picture);
	err = ledkey_controller_show(display->ctrl, picture, level,
				     scroll || blink ? &rest : NULL);

	if (scroll)
		plan_step(&display->scroll, display->scroll_step, began, rest);
	if (blink)
		plan_step(&display->blink.work, msecs_to_jiffies(display->blink.ms), began, rest);
	ledkey_layers_wake(&display->layers, display->top, display->scroll_step);

	return err;
}

/* Send the icons, the brightness and any step that is due */
void ledkey_display_update(struct ledkey_display *display)
{
	mutex_lock(&display->lock);
	show(display);
	mutex_unlock(&display->lock);
}

static void ledkey_scroll_work(struct work_struct *work)
{
	ledkey_display_update(container_of(work, struct ledkey_display, scroll.work));
}

static void ledkey_blink_work(struct work_struct *work)
{
	ledkey_display_update(container_of(work, struct ledkey_display, blink.work.work));
}

static void ledkey_expire_work(struct work_struct *work)
{
	ledkey_display_update(container_of(work, struct ledkey_display, expire.work));
}

static void ledkey_update_work(struct work_struct *work)
{
	ledkey_display_update(container_of(work, struct ledkey_display, update));
}

/* With @carry_on the planned step stays, so that frequent writes cannot stall a scroll */
static void lay_out(struct ledkey_display *display, struct ledkey_layer *layer, bool carry_on)
{
	ledkey_layer_lay_out(layer, &display->renderer, carry_on);
	if (!carry_on && layer == display->top && ledkey_layer_is_too_long(layer))
		cancel_delayed_work(&display->scroll);
}

/* @picture has room for the display's grids. Returns 0 or a negative error. */
static int parse_picture(const struct ledkey_display *display, u32 format, const char *text,
			 size_t len, u16 *picture)
{
	if (format == LEDKEY_FORMAT_FRAME)
		return ledkey_frame_parse(display->layout, text, len, picture);

	memset(picture, 0, picture_size(display));

	return ledkey_matrix_parse(&display->layout->matrix, text, len, picture);
}

static int write_picture(struct ledkey_display *display, struct ledkey_layer *layer,
			 const struct ledkey_layer_config *config, const char *text, size_t len)
{
	u16 picture[LEDKEY_MAX_GRIDS];
	int err;

	err = parse_picture(display, config->format, text, len, picture);
	if (err)
		return err;

	mutex_lock(&display->lock);
	ledkey_layer_fill(layer, config, NULL);
	memcpy(layer->picture, picture, picture_size(display));
	err = show(display);
	mutex_unlock(&display->lock);

	return err;
}

static int write_text(struct ledkey_display *display, struct ledkey_layer *layer,
		      const struct ledkey_layer_config *config, const char *text, size_t len)
{
	struct ledkey_message *message = ledkey_message_new(&display->renderer, text, len);
	bool carry_on;
	int err;

	if (IS_ERR(message))
		return PTR_ERR(message);

	mutex_lock(&display->lock);
	carry_on = !display->scroll_restart && ledkey_layer_is_too_long(layer);
	ledkey_layer_fill(layer, config, message);
	if (message)
		lay_out(display, layer, carry_on);
	else
		memset(layer->picture, 0, picture_size(display));
	err = show(display);
	mutex_unlock(&display->lock);

	return err;
}

/* Replace what @layer holds. A refused @text changes nothing; after a bus's error it is kept. */
int ledkey_display_write(struct ledkey_display *display, struct ledkey_layer *layer,
			 const struct ledkey_layer_config *config, const char *text, size_t len)
{
	if (config->format == LEDKEY_FORMAT_TEXT)
		return write_text(display, layer, config, text, len);

	return write_picture(display, layer, config, text, len);
}

/* The same for the layer below all others. @format is one of LEDKEY_FORMAT_*. */
int ledkey_display_write_base(struct ledkey_display *display, u32 format, const char *text,
			      size_t len)
{
	struct ledkey_layer_config config = { .format = format };

	return ledkey_display_write(display, &display->base, &config, text, len);
}

void ledkey_display_add_layer(struct ledkey_display *display, struct ledkey_layer *layer)
{
	mutex_lock(&display->lock);
	ledkey_layers_add(&display->layers, layer);
	ledkey_layers_wake(&display->layers, display->top, display->scroll_step);
	mutex_unlock(&display->lock);
}

void ledkey_display_remove_layer(struct ledkey_display *display, struct ledkey_layer *layer)
{
	mutex_lock(&display->lock);
	ledkey_layer_empty(layer);
	list_del(&layer->node);
	if (layer == display->top)
		show(display);
	mutex_unlock(&display->lock);
}

/* The display is going: let go of every open file's layer, and wake whoever polls it */
void ledkey_display_drop_layers(struct ledkey_display *display)
{
	struct ledkey_layer *layer, *next;

	mutex_lock(&display->lock);
	list_for_each_entry_safe(layer, next, &display->layers, node) {
		if (layer == &display->base)
			break;
		ledkey_layer_empty(layer);
		list_del(&layer->node);
		wake_up_interruptible_all(&layer->wait);
	}
	display->top = &display->base;
	mutex_unlock(&display->lock);
}

void ledkey_display_get_frame(struct ledkey_display *display, u16 *picture)
{
	mutex_lock(&display->lock);
	compose_picture(display, picture);
	mutex_unlock(&display->lock);
}

void ledkey_display_set_map(struct ledkey_display *display, const void *map)
{
	struct ledkey_layer *layer;

	mutex_lock(&display->lock);
	memcpy(&display->renderer.map, map, ledkey_layout_map_size(display->layout));
	list_for_each_entry(layer, &display->layers, node)
		if (layer->message)
			ledkey_layer_draw(layer, &display->renderer);
	show(display);
	mutex_unlock(&display->lock);
}

int ledkey_display_set_font(struct ledkey_display *display, const char *text, size_t len)
{
	struct ledkey_layer *layer;
	int err;

	mutex_lock(&display->lock);
	err = ledkey_font_parse(display->renderer.font, text, len);
	if (!err) {
		list_for_each_entry(layer, &display->layers, node)
			if (layer->message)
				lay_out(display, layer, ledkey_layer_is_too_long(layer));
		show(display);
	}
	mutex_unlock(&display->lock);

	return err;
}

/* As in linedisp, a running scroll takes its next step at once */
void ledkey_display_set_scroll_step(struct ledkey_display *display, unsigned long step)
{
	mutex_lock(&display->lock);
	display->scroll_step = step;
	cancel_delayed_work(&display->scroll);
	show(display);
	mutex_unlock(&display->lock);
}

void ledkey_display_set_scroll_restart(struct ledkey_display *display, bool restart)
{
	mutex_lock(&display->lock);
	display->scroll_restart = restart;
	mutex_unlock(&display->lock);
}

/* The next step comes at once, and is the lit one */
static void restart_blinking(struct ledkey_display *display)
{
	cancel_delayed_work(&display->blink.work);
	display->blink.dark = true;
	show(display);
}

void ledkey_display_set_blink_mask(struct ledkey_display *display, const u16 *mask)
{
	mutex_lock(&display->lock);
	memcpy(display->blink.mask, mask, picture_size(display));
	display->blink.any = memchr_inv(mask, 0, picture_size(display));
	restart_blinking(display);
	mutex_unlock(&display->lock);
}

void ledkey_display_set_blink_ms(struct ledkey_display *display, unsigned int ms)
{
	mutex_lock(&display->lock);
	WRITE_ONCE(display->blink.ms, ms);
	restart_blinking(display);
	mutex_unlock(&display->lock);
}

/* May be called from any context */
void ledkey_display_set_icon(struct ledkey_display *display, struct ledkey_led led, bool on,
			     bool triggered)
{
	assign_bit(led_number(led), display->triggered, triggered);
	assign_bit(led.segment, &display->icons[led.grid], on);
	queue_work(system_freezable_power_efficient_wq, &display->update);
}

/*
 * This is not a brightness_set_blocking(). With that, the LED core would log each
 * failed blink of an unplugged panel, and later text could be sent before the level.
 */
static void set_brightness(struct led_classdev *led, enum led_brightness level)
{
	struct ledkey_display *display = container_of(led, struct ledkey_display, led);

	WRITE_ONCE(display->level, min_t(unsigned int, level, led->max_brightness));
	queue_work(system_freezable_power_efficient_wq, &display->update);
}

static void stop_display(void *data)
{
	struct ledkey_display *display = data;

	/* Each work item may plan another, but none does so for a dark display without layers */
	mutex_lock(&display->lock);
	WRITE_ONCE(display->level, 0);
	mutex_unlock(&display->lock);

	cancel_work_sync(&display->update);
	cancel_delayed_work_sync(&display->scroll);
	cancel_delayed_work_sync(&display->blink.work);
	cancel_delayed_work_sync(&display->expire);
	ledkey_layer_empty(&display->base);
}

/* Tell @ctrl what to start with */
int ledkey_display_init(struct ledkey_display *display, const struct ledkey_description *desc,
			struct ledkey_controller *ctrl)
{
	struct led_classdev *led = &display->led;
	int err;

	led->name = desc->label;
	led->default_trigger = desc->trigger;
	led->max_brightness = desc->max_brightness;
	led->brightness = desc->brightness;
	led->brightness_set = set_brightness;

	display->desc = desc;
	display->layout = &desc->layout;
	display->ctrl = ctrl;
	display->level = desc->brightness;
	display->scroll_restart = true;

	err = ledkey_renderer_init(&display->renderer, display->layout, ctrl->bus->dev);
	if (err)
		return err;

	display->scroll_step = msecs_to_jiffies(display->renderer.ops->scroll_ms);
	display->blink.ms = DEFAULT_BLINK_MS;
	mutex_init(&display->lock);
	INIT_LIST_HEAD(&display->layers);
	ledkey_layers_add(&display->layers, &display->base);
	INIT_DELAYED_WORK(&display->scroll, ledkey_scroll_work);
	INIT_DELAYED_WORK(&display->blink.work, ledkey_blink_work);
	INIT_DELAYED_WORK(&display->expire, ledkey_expire_work);
	INIT_WORK(&display->update, ledkey_update_work);

	err = devm_add_action_or_reset(ctrl->bus->dev, stop_display, display);
	if (err)
		return err;

	return ledkey_display_write_base(display, LEDKEY_FORMAT_TEXT, desc->message,
					 strlen(desc->message));
}

/*
 * When the LED core unregisters an LED, it removes the trigger before the sysfs
 * files. A trigger written in between would keep a timer running in freed memory.
 */
static void disable_led_files(void *data)
{
	struct led_classdev *led = data;

	mutex_lock(&led->led_access);
	led_sysfs_disable(led);
	mutex_unlock(&led->led_access);
}

int ledkey_register_led(struct device *dev, struct led_classdev *led, struct led_init_data *data)
{
	int err;

	err = devm_led_classdev_register_ext(dev, led, data);
	if (err)
		return err;

	return devm_add_action_or_reset(dev, disable_led_files, led);
}

int ledkey_display_register(struct ledkey_display *display, const struct attribute_group **groups)
{
	/* The LED core creates these attributes before its uevent, so udev finds them */
	display->led.groups = groups;

	return ledkey_register_led(display->ctrl->bus->dev, &display->led, NULL);
}
