// SPDX-License-Identifier: GPL-2.0-only
/*
 * message, num_chars, scroll_step_ms and the maps are the line-display ABI. The
 * kernel's line-display core has a private header, is off in stock kernels and
 * knows no decimal points, so they are implemented here.
 */
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/sysfs.h>

#include "display.h"
#include "frame.h"
#include "matrix.h"
#include "sysfs.h"

static struct ledkey_display *to_display(struct device *dev)
{
	struct led_classdev *led = dev_get_drvdata(dev);

	return container_of(led, struct ledkey_display, led);
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ledkey_display *display = to_display(dev);
	ssize_t len;

	mutex_lock(&display->lock);
	len = sysfs_emit(buf, "%s\n", display->base.message ? display->base.message->text : "");
	mutex_unlock(&display->lock);

	return len;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	return ledkey_display_write_base(to_display(dev), LEDKEY_FORMAT_TEXT, buf, count) ?: count;
}
static DEVICE_ATTR_RW(message);

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct ledkey_renderer *renderer = &to_display(dev)->renderer;

	return sysfs_emit(buf, "%u\n", renderer->ops->num_chars(renderer->layout));
}
static DEVICE_ATTR_RO(num_chars);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", jiffies_to_msecs(READ_ONCE(to_display(dev)->scroll_step)));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	unsigned int ms;
	int err;

	err = kstrtouint(buf, 10, &ms);
	if (err)
		return err;

	ledkey_display_set_scroll_step(to_display(dev), msecs_to_jiffies(ms));

	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t scroll_restart_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_display(dev)->scroll_restart));
}

static ssize_t scroll_restart_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	bool restart;
	int err;

	err = kstrtobool(buf, &restart);
	if (err)
		return err;

	ledkey_display_set_scroll_restart(to_display(dev), restart);

	return count;
}
static DEVICE_ATTR_RW(scroll_restart);

static ssize_t map_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ledkey_display *display = to_display(dev);
	size_t size = ledkey_layout_map_size(display->layout);

	mutex_lock(&display->lock);
	memcpy(buf, &display->renderer.map, size);
	mutex_unlock(&display->lock);

	return size;
}

static ssize_t map_store(struct device *dev, struct device_attribute *attr,
			 const char *buf, size_t count)
{
	struct ledkey_display *display = to_display(dev);

	if (count != ledkey_layout_map_size(display->layout))
		return -EINVAL;

	ledkey_display_set_map(display, buf);

	return count;
}

static struct device_attribute dev_attr_map_seg7 = __ATTR(map_seg7, 0644, map_show, map_store);
static struct device_attribute dev_attr_map_seg14 = __ATTR(map_seg14, 0644, map_show, map_store);

static ssize_t frame_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ledkey_display *display = to_display(dev);
	u16 picture[LEDKEY_MAX_GRIDS];

	ledkey_display_get_frame(display, picture);

	return ledkey_frame_format(display->layout, picture, buf);
}

static ssize_t frame_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	return ledkey_display_write_base(to_display(dev), LEDKEY_FORMAT_FRAME, buf, count) ?: count;
}
static DEVICE_ATTR_RW(frame);

static ssize_t frame_mask_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct ledkey_layout *layout = to_display(dev)->layout;
	u16 picture[LEDKEY_MAX_GRIDS];
	unsigned int grid;

	for (grid = 0; grid < ledkey_layout_grids(layout); grid++)
		picture[grid] = ledkey_layout_segments(layout, grid);

	return ledkey_frame_format(layout, picture, buf);
}
static DEVICE_ATTR_RO(frame_mask);

static ssize_t blink_mask_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ledkey_display *display = to_display(dev);
	ssize_t len;

	mutex_lock(&display->lock);
	len = ledkey_frame_format(display->layout, display->blink.mask, buf);
	mutex_unlock(&display->lock);

	return len;
}

static ssize_t blink_mask_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct ledkey_display *display = to_display(dev);
	u16 mask[LEDKEY_MAX_GRIDS];
	int err;

	err = ledkey_frame_parse(display->layout, buf, count, mask);
	if (err)
		return err;

	ledkey_display_set_blink_mask(display, mask);

	return count;
}
static DEVICE_ATTR_RW(blink_mask);

/* Only the driver knows a digit's LEDs, and a list of them all would not fit a sysfs file */
static ssize_t blink_digits_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct ledkey_display *display = to_display(dev);
	u16 mask[LEDKEY_MAX_GRIDS];
	int err;

	err = ledkey_frame_parse_digits(display->layout, buf, mask);
	if (err)
		return err;

	ledkey_display_set_blink_mask(display, mask);

	return count;
}
static DEVICE_ATTR_WO(blink_digits);

static ssize_t blink_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_display(dev)->blink.ms));
}

static ssize_t blink_ms_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	unsigned int ms;
	int err;

	err = kstrtouint(buf, 10, &ms);
	if (err)
		return err;
	if (!ms)
		return -EINVAL;

	ledkey_display_set_blink_ms(to_display(dev), ms);

	return count;
}
static DEVICE_ATTR_RW(blink_ms);

static ssize_t marks_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	unsigned int marks = to_display(dev)->layout->marks;

	return sysfs_emit(buf, "%s%s\n", marks & LEDKEY_POINT ? ".," : "", marks ? ":" : "");
}
static DEVICE_ATTR_RO(marks);

static ssize_t colons_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct ledkey_layout *layout = to_display(dev)->layout;
	unsigned int i;
	int len = 0;

	for (i = 0; i < layout->num_digits; i++)
		if (ledkey_layout_has_colon(layout, i))
			len += sysfs_emit_at(buf, len, "%s%u", len ? " " : "", i + 1);

	return len + sysfs_emit_at(buf, len, "\n");
}
static DEVICE_ATTR_RO(colons);

static ssize_t chip_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_display(dev)->desc->compatible);
}
static DEVICE_ATTR_RO(chip);

static ssize_t default_brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_display(dev)->desc->brightness);
}
static DEVICE_ATTR_RO(default_brightness);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_display(dev)->ctrl->refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	unsigned int ms;
	int err;

	err = kstrtouint(buf, 10, &ms);
	if (err)
		return err;

	ledkey_controller_set_refresh(to_display(dev)->ctrl, ms);

	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t bus_status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", ledkey_controller_status(to_display(dev)->ctrl));
}
static DEVICE_ATTR_RO(bus_status);

static ssize_t bus_rise_ns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", ledkey_controller_rise_ns(to_display(dev)->ctrl));
}
static DEVICE_ATTR_RO(bus_rise_ns);

static ssize_t width_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_display(dev)->layout->matrix.width);
}
static DEVICE_ATTR_RO(width);

static ssize_t height_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_display(dev)->layout->matrix.height);
}
static DEVICE_ATTR_RO(height);

static ssize_t pixels_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ledkey_display *display = to_display(dev);
	u16 picture[LEDKEY_MAX_GRIDS];

	ledkey_display_get_frame(display, picture);

	return ledkey_matrix_format(&display->layout->matrix, picture, buf);
}

static ssize_t pixels_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	int err = ledkey_display_write_base(to_display(dev), LEDKEY_FORMAT_PIXELS, buf, count);

	return err ?: count;
}
static DEVICE_ATTR_RW(pixels);

static ssize_t font_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ledkey_display *display = to_display(dev);
	ssize_t len;

	mutex_lock(&display->lock);
	len = ledkey_font_format(display->renderer.font, buf);
	mutex_unlock(&display->lock);

	return len;
}

static ssize_t font_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	return ledkey_display_set_font(to_display(dev), buf, count) ?: count;
}
static DEVICE_ATTR_RW(font);

static struct attribute *ledkey_attrs[] = {
	&dev_attr_message.attr,
	&dev_attr_num_chars.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_scroll_restart.attr,
	&dev_attr_map_seg7.attr,
	&dev_attr_map_seg14.attr,
	&dev_attr_frame.attr,
	&dev_attr_frame_mask.attr,
	&dev_attr_blink_mask.attr,
	&dev_attr_blink_digits.attr,
	&dev_attr_blink_ms.attr,
	&dev_attr_marks.attr,
	&dev_attr_colons.attr,
	&dev_attr_chip.attr,
	&dev_attr_default_brightness.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_bus_status.attr,
	&dev_attr_bus_rise_ns.attr,
	NULL
};

static umode_t ledkey_is_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	unsigned int segments = to_display(kobj_to_dev(kobj))->layout->num_segments;

	if ((attr == &dev_attr_map_seg7.attr && segments != 7) ||
	    (attr == &dev_attr_map_seg14.attr && segments != 14))
		return 0;

	return attr->mode;
}

static const struct attribute_group ledkey_group = {
	.attrs = ledkey_attrs,
	.is_visible = ledkey_is_visible,
};

static struct attribute *ledkey_matrix_attrs[] = {
	&dev_attr_width.attr,
	&dev_attr_height.attr,
	&dev_attr_pixels.attr,
	&dev_attr_font.attr,
	NULL
};

static umode_t ledkey_matrix_is_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	return ledkey_layout_is_matrix(to_display(kobj_to_dev(kobj))->layout) ? attr->mode : 0;
}

static const struct attribute_group ledkey_matrix_group = {
	.attrs = ledkey_matrix_attrs,
	.is_visible = ledkey_matrix_is_visible,
};

const struct attribute_group *ledkey_groups[] = { &ledkey_group, &ledkey_matrix_group, NULL };
