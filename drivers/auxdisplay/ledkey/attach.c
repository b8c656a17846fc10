// SPDX-License-Identifier: GPL-2.0-only
/* The list of attached displays, and the life of each one's device */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/gpio/consumer.h>
#include <linux/idr.h>
#include <linux/kmod.h>
#include <linux/miscdevice.h>
#include <linux/platform_device.h>
#include <linux/slab.h>
#include <linux/workqueue.h>

#include "attach.h"
#include "attach-request.h"
#include "compat.h"
#include "core.h"

#define MAX_ATTACHED	64
#define RETRY_MS	50

/**
 * struct attachment - a display, from its request until it is detached
 * @list: its place among the others
 * @request: its description
 * @label: its label, which points into @request or is a constant
 * @id: the number in its device's name
 * @name: that name
 * @pdev: its device, or NULL while it has none
 * @table: tells gpiolib which lines are that device's
 * @lost: the controller whose going has unbound the display, until @probe_again is done with it
 * @probe_again: runs after that
 * @waiting: a controller is missing, and the log has said so
 */
struct attachment {
	struct list_head list;
	struct ledkey_request request;
	const char *label;
	int id;
	char name[32];
	struct platform_device *pdev;
	struct gpiod_lookup_table *table;
	struct device *lost;
	struct delayed_work probe_again;
	bool waiting;
};

/* A controller that a bound display uses */
struct supplier {
	struct attachment *attachment;
	struct device *dev;
};

static LIST_HEAD(attachments);
/* Held across a probe, so nothing that a probe calls may take it */
static DEFINE_MUTEX(attachments_lock);
static DEFINE_IDA(ids);

/* NULL for a device from the firmware */
static struct attachment *to_attachment(struct device *dev)
{
	struct attachment **data = dev_get_platdata(dev);

	return data && is_software_node(dev_fwnode(dev)) ? *data : NULL;
}

bool ledkey_attach_is_open_drain(struct device *dev, const char *name, unsigned int index)
{
	const struct attachment *att = to_attachment(dev);
	const struct gpiod_lookup *line;

	for (line = att ? att->request.lines : NULL; line && line->key; line++)
		if (!strcmp(line->con_id, name) && line->idx == index)
			return line->flags & (GPIO_OPEN_DRAIN | GPIO_OPEN_SOURCE);

	return false;
}

/**
 * ledkey_attach_wait() - note that an attached display's controller is not there
 * @dev: the display
 * @controller: the controller's name, for the log
 *
 * Return: -EPROBE_DEFER.
 */
int ledkey_attach_wait(struct device *dev, const char *controller)
{
	struct attachment *att = to_attachment(dev);

	if (att && !att->waiting) {
		dev_info(dev, "waiting for \"%s\", which is not there\n", controller);
		att->waiting = true;
	}

	return -EPROBE_DEFER;
}
EXPORT_SYMBOL_GPL(ledkey_attach_wait);

static bool is_going(struct device *controller)
{
	return READ_ONCE(controller->links.status) == DL_DEV_UNBINDING;
}

/*
 * Probe a display whose controller has gone, only to get it onto the driver core's list of deferred
 * probes. A controller that is still being removed offers its lines, but may fail any call.
 */
static void probe_again(struct work_struct *work)
{
	struct attachment *att = container_of(work, struct attachment, probe_again.work);
	struct device *dev = &att->pdev->dev;
	bool too_early;

	device_lock(dev);
	too_early = att->lost && is_going(att->lost);
	if (!too_early) {
		put_device(att->lost);
		att->lost = NULL;
	}
	device_unlock(dev);

	if (too_early)
		schedule_delayed_work(&att->probe_again, msecs_to_jiffies(RETRY_MS));
	else if (device_attach(dev) < 0)
		dev_dbg(dev, "its controller is not back yet\n");
}

/* A display that root has unbound stays so. One that has lost its controller waits for it. */
static void release_supplier(void *data)
{
	struct supplier *supplier = data;
	struct attachment *att = supplier->attachment;

	if (is_going(supplier->dev) && !att->lost) {
		dev_info(&att->pdev->dev, "%s has gone; waiting for it\n", dev_name(supplier->dev));
		att->waiting = true;
		att->lost = get_device(supplier->dev);
		schedule_delayed_work(&att->probe_again, 0);
	}
	put_device(supplier->dev);
}

/**
 * ledkey_attach_follow() - unbind a display before its controller goes, and bind it when it is back
 * @dev: the display, which is being probed
 * @controller: the controller's device, one below that, or NULL
 *
 * The driver core does this by itself for devices from the firmware, so they are left alone.
 *
 * Return: 0 or a negative error.
 */
int ledkey_attach_follow(struct device *dev, struct device *controller)
{
	struct attachment *att = to_attachment(dev);
	struct supplier *supplier;
	struct device_link *link;

	while (controller && !READ_ONCE(controller->driver))
		controller = controller->parent;
	if (!att || !controller)
		return 0;

	link = device_link_add(dev, controller, DL_FLAG_AUTOREMOVE_CONSUMER);
	if (!link)
		return dev_err_probe(dev, -EINVAL, "cannot link to %s\n", dev_name(controller));
	if (READ_ONCE(link->status) != DL_STATE_CONSUMER_PROBE)
		return ledkey_attach_wait(dev, dev_name(controller));

	supplier = devm_kzalloc(dev, sizeof(*supplier), GFP_KERNEL);
	if (!supplier)
		return -ENOMEM;
	supplier->attachment = att;
	supplier->dev = get_device(controller);

	return devm_add_action_or_reset(dev, release_supplier, supplier);
}
EXPORT_SYMBOL_GPL(ledkey_attach_follow);

static bool is_on_i2c(const struct attachment *att)
{
	return fwnode_property_present(software_node_fwnode(att->request.nodes[0]),
				       LEDKEY_ADAPTER_PROPERTY);
}

/* Undoes make_device(), and start_device() if that has added the device */
static void remove_device(struct attachment *att)
{
	if (!att->pdev)
		return;

	if (device_is_registered(&att->pdev->dev))
		platform_device_del(att->pdev);
	cancel_delayed_work_sync(&att->probe_again);
	put_device(att->lost);
	att->lost = NULL;
	gpiod_remove_lookup_table(att->table);
	device_remove_software_node(&att->pdev->dev);
	platform_device_put(att->pdev);
	att->pdev = NULL;
}

/* The device gets its properties and its lines, but is not added, so nothing probes it yet */
static int make_device(struct attachment *att)
{
	const char *name = is_on_i2c(att) ? LEDKEY_ADAPTER_DEVICE : "ledkey";
	int err;

	att->pdev = platform_device_alloc(name, att->id);
	if (!att->pdev)
		return -ENOMEM;
	att->waiting = false;
	snprintf(att->name, sizeof(att->name), "%s.%d", name, att->id);
	gpiod_add_lookup_table(att->table);

	err = dev_set_name(&att->pdev->dev, "%s", att->name);
	if (err)
		return err;

	err = platform_device_add_data(att->pdev, &att, sizeof(att));
	if (err)
		return err;

	return device_add_software_node(&att->pdev->dev, att->request.nodes[0]);
}

/* Make the checks of the probe, and learn the label */
static int check_description(struct attachment *att)
{
	const struct ledkey_description *desc;
	struct device *dev = &att->pdev->dev;

	if (is_on_i2c(att) && att->request.num_lines)
		return dev_err_probe(dev, -EINVAL, "a display on I2C has no GPIO lines\n");
	if (!devres_open_group(dev, att, GFP_KERNEL))
		return -ENOMEM;

	desc = ledkey_read_description(dev, is_on_i2c(att) ? LEDKEY_BUS_I2C : LEDKEY_BUS_GPIO);
	if (!IS_ERR(desc))
		att->label = desc->label;
	devres_release_group(dev, att);

	return PTR_ERR_OR_ZERO(desc);
}

/*
 * gpiolib cannot tell a misspelt line from one whose controller is yet to come. An unknown label
 * is waited for. An unknown line's name is taken for a mistake, and so is "gpiochip0" as a label.
 */
static bool may_come_later(const struct attachment *att, const struct gpiod_lookup *line)
{
	return att->request.may_wait ||
	       (line->chip_hwnum != U16_MAX && !str_has_prefix(line->key, "gpiochip"));
}

/* With @may_be_busy, the display that is to be replaced may hold the lines */
static int check_lines(struct attachment *att, bool may_be_busy)
{
	struct device *dev = &att->pdev->dev;
	const struct gpiod_lookup *line;

	for (line = att->request.lines; line->key; line++) {
		struct gpio_desc *gpio = gpiod_get_index(dev, line->con_id, line->idx, GPIOD_ASIS);
		int err = PTR_ERR_OR_ZERO(gpio);

		if (!err)
			gpiod_put(gpio);
		else if (err == -EPROBE_DEFER && !may_come_later(att, line))
			return dev_err_probe(dev, -ENODEV,
					     "%s: no line is called \"%s\". Give a name from gpioinfo, or a label from gpiodetect's brackets and an offset\n",
					     line->con_id, line->key);
		else if (err == -EPROBE_DEFER)
			ledkey_attach_wait(dev, line->key);
		else if (err != -EBUSY || !may_be_busy)
			return dev_err_probe(dev, err, "%s: the line %s\n", line->con_id,
					     err == -EBUSY ? "is already in use" : "cannot be had");
	}

	return 0;
}

/* Succeeds if the display is then bound, or waits for a controller */
static int start_device(struct attachment *att)
{
	struct device *dev = &att->pdev->dev;
	bool started;
	int err;

	err = check_lines(att, false);
	if (err)
		return err;

	err = platform_device_add(att->pdev);
	if (err)
		return err;

	device_lock(dev);
	started = dev->driver || att->waiting;
	device_unlock(dev);
	if (!started)
		return dev_err_probe(dev, -EIO, "its probe has failed, or its driver is missing\n");

	/* The lines' names are right, so at a later start an unknown one is only unplugged */
	att->request.may_wait = true;

	return 0;
}

static void free_attachment(struct attachment *att)
{
	remove_device(att);
	list_del(&att->list);
	software_node_unregister_node_group(att->request.nodes);
	if (att->id >= 0)
		ida_free(&ids, att->id);
	kfree(att->table);
	kvfree(att->request.storage);
	kfree(att);
}

static int prepare(struct attachment *att)
{
	size_t entries = att->request.num_lines + 1;
	int err;

	att->id = ida_alloc_max(&ids, MAX_ATTACHED - 1, GFP_KERNEL);
	if (att->id == -ENOSPC)
		pr_err("at most %u displays can be attached\n", MAX_ATTACHED);
	if (att->id < 0)
		return att->id;

	att->table = kzalloc(struct_size(att->table, table, entries), GFP_KERNEL);
	if (!att->table)
		return -ENOMEM;
	att->table->dev_id = att->name;
	memcpy(att->table->table, att->request.lines, flex_array_size(att->table, table, entries));

	err = software_node_register_node_group(att->request.nodes);
	if (err)
		return err;

	/* udev would load it too, but only after the answer to the request is due */
	if (is_on_i2c(att))
		request_module("platform:" LEDKEY_ADAPTER_DEVICE);

	err = make_device(att);
	if (err)
		return err;

	return check_description(att);
}

static struct attachment *find_attachment(const char *label)
{
	struct attachment *att;

	list_for_each_entry(att, &attachments, list)
		if (!strcmp(att->label, label))
			return att;

	return NULL;
}

/* All that can be checked is checked while @old still shows its text */
static int replace(struct attachment *old, struct attachment *att)
{
	int err;

	err = check_lines(att, true);
	if (err)
		return err;

	remove_device(old);
	err = start_device(att);
	if (!err) {
		free_attachment(old);
		return 0;
	}

	remove_device(att);
	if (make_device(old) || start_device(old)) {
		pr_err("the display \"%s\" could not be brought back\n", old->label);
		free_attachment(old);
	}

	return err;
}

/* Takes over the storage of @request, even if it fails. Replaces a display of the same label. */
int ledkey_attach(struct ledkey_request *request)
{
	struct attachment *att = kzalloc_obj(*att);
	struct attachment *old;
	int err;

	if (!att) {
		kvfree(request->storage);
		return -ENOMEM;
	}
	att->request = *request;
	INIT_LIST_HEAD(&att->list);
	INIT_DELAYED_WORK(&att->probe_again, probe_again);

	mutex_lock(&attachments_lock);
	err = prepare(att);
	if (!err) {
		old = find_attachment(att->label);
		err = old ? replace(old, att) : start_device(att);
	}
	if (err)
		free_attachment(att);
	else
		list_add(&att->list, &attachments);
	mutex_unlock(&attachments_lock);

	return err;
}

int ledkey_detach(const char *label)
{
	struct attachment *att;

	mutex_lock(&attachments_lock);
	att = find_attachment(label);
	if (att)
		free_attachment(att);
	else
		pr_err("no attached display has the label \"%s\"\n", label);
	mutex_unlock(&attachments_lock);

	return att ? 0 : -ENOENT;
}

int ledkey_attach_show(struct seq_file *file, void *unused)
{
	struct attachment *att;

	if (mutex_lock_interruptible(&attachments_lock))
		return -ERESTARTSYS;
	list_for_each_entry_reverse(att, &attachments, list)
		ledkey_show_request(file, &att->request);
	mutex_unlock(&attachments_lock);

	return 0;
}

static void detach_all(void)
{
	struct attachment *att, *next;

	mutex_lock(&attachments_lock);
	list_for_each_entry_safe(att, next, &attachments, list)
		free_attachment(att);
	mutex_unlock(&attachments_lock);
}

int __init ledkey_attach_init(void)
{
	int err;

	/* Built in, there is no insmod to fail, and the firmware's displays must go on working */
	err = ledkey_attach_from_params();
	if (err && !LEDKEY_IS_BUILT_IN)
		return err;

	err = misc_register(&ledkey_attach_file);
	if (err)
		detach_all();

	return err;
}

void ledkey_attach_exit(void)
{
	misc_deregister(&ledkey_attach_file);
	detach_all();
}
