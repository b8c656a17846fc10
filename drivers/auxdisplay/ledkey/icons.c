// SPDX-License-Identifier: GPL-2.0-only
#include <linux/leds.h>

#include "icons.h"
#include "property.h"

struct icon {
	struct led_classdev led;
	struct ledkey_display *display;
	struct ledkey_led place;
};

static void set_icon(struct led_classdev *led, enum led_brightness brightness)
{
	struct icon *icon = container_of(led, struct icon, led);

	ledkey_display_set_icon(icon->display, icon->place, brightness);
}

static int register_icon(struct fwnode_handle *node, void *context)
{
	struct ledkey_display *display = context;
	struct device *dev = display->ctrl->bus->dev;
	char unnamed[sizeof(":led-255-255")];
	struct led_init_data init_data = {
		.fwnode = node,
		.devicename = dev_name(display->led.dev),
		.devname_mandatory = true,
		.default_label = unnamed,
	};
	const char *state = "off";
	struct icon *icon;
	u32 reg[2];
	int err;

	/* ledkey_describe() has checked the values */
	err = fwnode_property_read_u32_array(node, "reg", reg, ARRAY_SIZE(reg));
	if (err)
		return err;

	icon = devm_kzalloc(dev, sizeof(*icon), GFP_KERNEL);
	if (!icon)
		return -ENOMEM;

	icon->display = display;
	icon->place = (struct ledkey_led){ reg[0], reg[1] };
	icon->led.max_brightness = 1;
	icon->led.brightness_set = set_icon;
	snprintf(unnamed, sizeof(unnamed), ":led-%u-%u", icon->place.grid, icon->place.segment);

	/* The chip cannot be read, so "keep" is "off" */
	fwnode_property_read_string(node, "default-state", &state);
	if (!strcmp(state, "on")) {
		icon->led.brightness = 1;
		set_icon(&icon->led, 1);
	}

	err = ledkey_register_led(dev, &icon->led, &init_data);
	if (err)
		return dev_err_probe(dev, err, "%pfwP: cannot register the LED\n", node);

	return 0;
}

int ledkey_icons_register(struct ledkey_display *display)
{
	return ledkey_walk_children(display->ctrl->bus->dev, "leds", register_icon, display);
}
