// SPDX-License-Identifier: GPL-2.0-only
/*
 * Two displays on the kernel's own line-display core, for ledkey to be compared
 * with. Each shows its segments in a file, "shown".
 */
#include <linux/device/faux.h>
#include <linux/module.h>

#include "line-display.h"

#define NUM_CHARS	4

struct reference {
	struct linedisp linedisp;
	enum linedisp_map_type type;
	u16 shown[NUM_CHARS];
};

static struct reference seg7 = { .type = LINEDISP_MAP_SEG7 };
static struct reference seg14 = { .type = LINEDISP_MAP_SEG14 };

static int get_map_type(struct linedisp *linedisp)
{
	return container_of(linedisp, struct reference, linedisp)->type;
}

static void update(struct linedisp *linedisp)
{
	struct reference *ref = container_of(linedisp, struct reference, linedisp);
	unsigned int i;

	for (i = 0; i < NUM_CHARS; i++)
		ref->shown[i] = ref->type == LINEDISP_MAP_SEG7 ?
				map_to_seg7(&linedisp->map->map.seg7, linedisp->buf[i]) :
				map_to_seg14(&linedisp->map->map.seg14, linedisp->buf[i]);
}

static const struct linedisp_ops ops = { .get_map_type = get_map_type, .update = update };

static ssize_t shown_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct reference *ref = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%02x %02x %02x %02x\n", ref->shown[0], ref->shown[1],
			  ref->shown[2], ref->shown[3]);
}
static DEVICE_ATTR_RO(shown);

static int add(const char *name, struct reference *ref)
{
	struct faux_device *faux = faux_device_create(name, NULL, NULL);
	int err;

	if (!faux)
		return -ENOMEM;
	faux_device_set_drvdata(faux, ref);

	err = linedisp_attach(&ref->linedisp, &faux->dev, NUM_CHARS, &ops);
	if (err)
		return err;

	return device_create_file(&faux->dev, &dev_attr_shown);
}

static int __init reference_init(void)
{
	int err = add("seg7", &seg7);

	if (err)
		return err;

	return add("seg14", &seg14);
}
module_init(reference_init);

MODULE_AUTHOR("The ledkey project");
MODULE_DESCRIPTION("Reference displays on the line-display core");
MODULE_IMPORT_NS("LINEDISP");
MODULE_LICENSE("GPL");
