/* SPDX-License-Identifier: GPL-2.0-only */
/* What the user asked to see: text or a frame, icons and a brightness */
#ifndef LEDKEY_DISPLAY_H
#define LEDKEY_DISPLAY_H

#include <linux/leds.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "controller.h"
#include "describe.h"
#include "render.h"

/**
 * struct ledkey_display - one display
 * @led: its LED class device, which carries the attributes
 * @desc: its description
 * @layout: the panel
 * @ctrl: the chips
 * @lock: protects the members from @message to @picture
 * @message: the text, or NULL while a frame or nothing is shown
 * @first: the place on the left
 * @next: the place on the left after the next scroll step
 * @scroll_step: in jiffies; 0 stops scrolling
 * @scroll_restart: new text scrolls from its start
 * @renderer: draws the text, and holds the glyphs
 * @picture: the drawn text or the frame, without icons
 * @icons: the icons that are on; atomic, as triggers run in any context
 * @triggered: the icons that a trigger drives; atomic too
 * @level: the brightness, which triggers set without @lock too
 * @scroll: takes a scroll step
 * @update: sends @icons and @level
 */
struct ledkey_display {
	struct led_classdev led;
	const struct ledkey_description *desc;
	const struct ledkey_layout *layout;
	struct ledkey_controller *ctrl;
	struct mutex lock;	/* taken before the controller's */
	struct ledkey_message *message;
	unsigned int first;
	unsigned int next;
	unsigned long scroll_step;
	bool scroll_restart;
	struct ledkey_renderer renderer;
	u16 picture[LEDKEY_MAX_GRIDS];
	unsigned long icons[LEDKEY_MAX_GRIDS];
	DECLARE_BITMAP(triggered, LEDKEY_MAX_GRIDS * LEDKEY_MAX_SEGMENTS);
	unsigned int level;
	struct delayed_work scroll;
	struct work_struct update;
};

int ledkey_display_init(struct ledkey_display *display, const struct ledkey_description *desc,
			struct ledkey_controller *ctrl);
int ledkey_register_led(struct device *dev, struct led_classdev *led, struct led_init_data *data);
int ledkey_display_register(struct ledkey_display *display, const struct attribute_group **groups);
void ledkey_display_update(struct ledkey_display *display);
int ledkey_display_set_text(struct ledkey_display *display, const char *text, size_t len);
int ledkey_display_set_frame(struct ledkey_display *display, const u16 *picture);
void ledkey_display_get_frame(struct ledkey_display *display, u16 *picture);
void ledkey_display_set_map(struct ledkey_display *display, const void *map);
int ledkey_display_set_font(struct ledkey_display *display, const char *text, size_t len);
void ledkey_display_set_scroll_step(struct ledkey_display *display, unsigned long step);
void ledkey_display_set_scroll_restart(struct ledkey_display *display, bool restart);
void ledkey_display_set_icon(struct ledkey_display *display, struct ledkey_led led, bool on,
			     bool triggered);

#endif
