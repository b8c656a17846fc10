// SPDX-License-Identifier: GPL-2.0-only
#include <linux/bitops.h>
#include <linux/jiffies.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "display.h"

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

/* All that should be lit: the text or the frame, and the icons */
static void compose_picture(const struct ledkey_display *display, u16 *picture)
{
	unsigned int i, grids = ledkey_layout_grids(display->layout);

	memcpy(picture, display->picture, grids * sizeof(*picture));
	if (display->message && display->layout->marks & LEDKEY_COLON)
		hide_triggered_colons(display, picture);

	for (i = 0; i < grids; i++)
		picture[i] |= READ_ONCE(display->icons[i]);
}

static bool is_too_long(const struct ledkey_display *display)
{
	return display->message && display->message->overhang;
}

static void draw_text(struct ledkey_display *display)
{
	struct ledkey_renderer *renderer = &display->renderer;

	memset(display->picture, 0, sizeof(display->picture));
	if (display->message)
		renderer->ops->draw(renderer, display->message, display->first, display->picture);
}

/* Run @work @period after a step that @began, or later if the bus needs a rest */
static void plan_step(struct ledkey_display *display, struct delayed_work *work,
		      unsigned long period, unsigned long began)
{
	unsigned long left = period - min(period, jiffies - began);

	queue_delayed_work(system_freezable_power_efficient_wq, work,
			   ledkey_controller_pace(display->ctrl, left));
}

/*
 * Send what should show now. A scroll step is due whenever none is planned, so a step that
 * falls into a dark time is taken when the display is lit again, and needs no timer until then.
 */
static int show(struct ledkey_display *display)
{
	unsigned int level = READ_ONCE(display->level);
	bool scroll = level && display->scroll_step && is_too_long(display) &&
		      !delayed_work_pending(&display->scroll);
	unsigned long began = jiffies;
	u16 picture[LEDKEY_MAX_GRIDS];
	int err;

	if (scroll) {
		display->first = display->next;
		display->next = (display->next + 1) % display->message->places;
		draw_text(display);
	}

	compose_picture(display, picture);
	err = ledkey_controller_show(display->ctrl, picture, level);

	if (scroll)
		plan_step(display, &display->scroll, display->scroll_step, began);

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

static void ledkey_update_work(struct work_struct *work)
{
	ledkey_display_update(container_of(work, struct ledkey_display, update));
}

static void replace_message(struct ledkey_display *display, struct ledkey_message *message)
{
	kvfree(display->message);
	display->message = message;
}

/* Show a new text, or the old one in a new font. With @carry_on, a long one keeps its place. */
static int show_afresh(struct ledkey_display *display, bool carry_on)
{
	struct ledkey_message *message = display->message;

	if (message)
		display->renderer.ops->lay_out(&display->renderer, message);

	/* The pending step is left as it is, so that frequent writes cannot stall the scroll */
	if (carry_on && is_too_long(display)) {
		if (display->first >= message->places)
			display->first = 0;
		display->next = (display->first + 1) % message->places;
	} else {
		display->first = 0;
		display->next = 0;
		if (is_too_long(display))
			cancel_delayed_work(&display->scroll);
	}
	draw_text(display);

	return show(display);
}

int ledkey_display_set_text(struct ledkey_display *display, const char *text, size_t len)
{
	struct ledkey_message *message = ledkey_message_new(&display->renderer, text, len);
	bool carry_on;
	int err;

	if (IS_ERR(message))
		return PTR_ERR(message);

	mutex_lock(&display->lock);
	carry_on = !display->scroll_restart && is_too_long(display);
	replace_message(display, message);
	err = show_afresh(display, carry_on);
	mutex_unlock(&display->lock);

	return err;
}

int ledkey_display_set_frame(struct ledkey_display *display, const u16 *picture)
{
	int err;

	mutex_lock(&display->lock);
	replace_message(display, NULL);
	memcpy(display->picture, picture, ledkey_layout_grids(display->layout) * sizeof(*picture));
	err = show(display);
	mutex_unlock(&display->lock);

	return err;
}

void ledkey_display_get_frame(struct ledkey_display *display, u16 *picture)
{
	mutex_lock(&display->lock);
	compose_picture(display, picture);
	mutex_unlock(&display->lock);
}

void ledkey_display_set_map(struct ledkey_display *display, const void *map)
{
	mutex_lock(&display->lock);
	memcpy(&display->renderer.map, map, ledkey_layout_map_size(display->layout));
	if (display->message) {
		draw_text(display);
		show(display);
	}
	mutex_unlock(&display->lock);
}

int ledkey_display_set_font(struct ledkey_display *display, const char *text, size_t len)
{
	int err;

	mutex_lock(&display->lock);
	err = ledkey_font_parse(display->renderer.font, text, len);
	if (!err && display->message)
		show_afresh(display, is_too_long(display));
	mutex_unlock(&display->lock);

	return err;
}

/* As in linedisp, a running scroll takes its next step at once */
void ledkey_display_set_scroll_step(struct ledkey_display *display, unsigned long step)
{
	mutex_lock(&display->lock);
	display->scroll_step = step;
	cancel_delayed_work(&display->scroll);
	if (is_too_long(display))
		show(display);
	mutex_unlock(&display->lock);
}

void ledkey_display_set_scroll_restart(struct ledkey_display *display, bool restart)
{
	mutex_lock(&display->lock);
	display->scroll_restart = restart;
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

	/* An update may plan a scroll step */
	cancel_work_sync(&display->update);
	cancel_delayed_work_sync(&display->scroll);
	kvfree(display->message);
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
	mutex_init(&display->lock);
	INIT_DELAYED_WORK(&display->scroll, ledkey_scroll_work);
	INIT_WORK(&display->update, ledkey_update_work);

	err = devm_add_action_or_reset(ctrl->bus->dev, stop_display, display);
	if (err)
		return err;

	return ledkey_display_set_text(display, desc->message, strlen(desc->message));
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
