// SPDX-License-Identifier: GPL-2.0-only
#include "checks.h"
#include "displays.h"

/* The chip of the node's first compatible that the driver knows, or NULL */
const struct ledkey_chip *display_chip(const void *tree, int node)
{
	const struct of_device_id *id;
	const char *compatible;
	int i;

	for (i = 0; (compatible = node_string_at(tree, node, "compatible", i)); i++)
		for (id = ledkey_of_match; id->data; id++)
			if (!strcasecmp(compatible, id->compatible))
				return id->data;

	return NULL;
}

static bool is_controller(const void *tree, int node, const char *bus)
{
	return strstr(node_name(tree, node), bus) || node_compatible_has(tree, node, bus);
}

/* A tree does not mark a bus controller as one, but its name or compatible has the bus in it */
enum ledkey_bus_type display_bus(const void *tree, int node)
{
	int parent = fdt_parent_offset(tree, node);

	if (parent <= 0 || !node_has(tree, parent, "#address-cells"))
		return LEDKEY_BUS_GPIO;
	if (is_controller(tree, parent, "i2c"))
		return LEDKEY_BUS_I2C;
	if (is_controller(tree, parent, "spi"))
		return LEDKEY_BUS_SPI;

	return LEDKEY_BUS_GPIO;
}

bool check_description(const void *tree, int display)
{
	struct ledkey_description description = { };
	struct device dev = { { tree, display } };

	return !ledkey_describe(&dev, display_chip(tree, display), display_bus(tree, display),
				&description);
}
