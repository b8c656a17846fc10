// SPDX-License-Identifier: GPL-2.0-only
/* What the SPI and I2C cores refuse before the driver sees a node */
#include "checks.h"
#include "displays.h"
#include "lines.h"

static const struct {
	const char *controller;
	const char *property;
} missing_spi_modes[] = {
	{ "brcm,bcm2835-spi", "spi-lsb-first" },
	/* The Pi 5's */
	{ "snps,dw-apb-ssi", "spi-lsb-first" },
	{ "snps,dw-apb-ssi", "spi-3wire" },
};

static bool check_spi(const void *tree, int display, int bus)
{
	u32 select = node_u32(tree, display, "reg", 0);
	const char *path = node_path(tree, display);
	struct line *lines;
	unsigned int i;
	int count;

	for (i = 0; i < ARRAY_SIZE(missing_spi_modes); i++)
		if (node_compatible_has(tree, bus, missing_spi_modes[i].controller) &&
		    node_has(tree, display, missing_spi_modes[i].property))
			return refuse("%s: %s: this board's SPI controller lacks that mode", path,
				      missing_spi_modes[i].property);

	/* Other controllers may have chip selects of their own beside these */
	count = read_entries(tree, bus, "cs-gpios", &lines);
	if (node_compatible_has(tree, bus, "spi-gpio") && count >= 0 &&
	    (select >= (u32)count || lines[select].controller < 0))
		return refuse("%s: reg: cs-gpios of %s has no chip select %u", path,
			      node_path(tree, bus), select);

	return true;
}

/* On I2C, the first byte of each command is an address */
static bool chip_answers(const struct ledkey_chip *chip, u32 address)
{
	const struct ledkey_commands *commands = chip->commands;
	unsigned int i;

	for (i = 0; i < chip->geometry->grids; i++)
		if ((commands->address + i * commands->address_step) >> 1 == address)
			return true;

	return address - (commands->control_prefix >> 1) < commands->i2c_addresses;
}

static bool shares_address(const void *tree, int display, int other)
{
	u32 address = node_u32(tree, other, "reg", UINT32_MAX);

	if (address == node_u32(tree, display, "reg", 0))
		return true;

	return display_bus(tree, display) == LEDKEY_BUS_I2C &&
	       chip_answers(display_chip(tree, display), address);
}

bool check_bus(const void *tree, int display)
{
	enum ledkey_bus_type type = display_bus(tree, display);
	int other, bus = fdt_parent_offset(tree, display);
	const char *path = node_path(tree, display);

	if (type == LEDKEY_BUS_GPIO)
		return true;
	if (!node_has(tree, display, "reg"))
		return refuse("%s: reg: is required on a bus", path);

	fdt_for_each_subnode(other, tree, bus)
		if (other != display && node_is_okay(tree, other) &&
		    shares_address(tree, display, other))
			return refuse("%s: %s %#x is taken by %s", path,
				      type == LEDKEY_BUS_SPI ? "chip select" : "address",
				      node_u32(tree, other, "reg", 0), node_path(tree, other));

	return type != LEDKEY_BUS_SPI || check_spi(tree, display, bus);
}
