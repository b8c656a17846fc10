// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl doctor: follow the chain from the device tree to the chip */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "ledkeyctl/doctor/doctor.h"
#include "ledkeyctl/matrix/picture.h"

#define MAX_UNUSED_NODES	3

/* The driver on each bus has the name of its module */
static const struct bus {
	const char *name, *driver;
} buses[] = {
	{ "platform", "ledkey" }, { "spi", "ledkey-spi" }, { "i2c", "ledkey-i2c" },
};

static const struct bus *const gpio_bus = &buses[0];

/* The running tree */
static const void *tree;

static const char *last_name(const char *path)
{
	return strrchr(path, '/') + 1;
}

static void explain_unbound(const struct bus *bus, const char *device)
{
	const char *prefix = format("%s %s: error ", bus->driver, last_name(device));
	const char *errors = kernel_messages(prefix), *last;

	if (!errors) {
		say(PROBLEM, "the driver is not bound; %s to see why",
		    geteuid() ? "run this with sudo" : "read dmesg, outside any container,");
		return;
	}
	if (!*errors) {
		say(PROBLEM,
		    "the driver is not bound: it waits for a GPIO controller, pins or a supply");
		return;
	}

	/* The last line, without the prefix and the error's name */
	for (last = errors; strstr(last + 1, prefix); last = strstr(last + 1, prefix))
		;
	last += strlen(prefix);
	if (strstr(last, ": "))
		last = strstr(last, ": ") + 2;
	say(PROBLEM, "the probe was refused: %.*s", (int)strcspn(last, "\n"), last);
}

/* Whether the driver waits for an ACK, so that a status of "ok" shows the chip to be there */
static bool reads_acks(const struct display *display, int node)
{
	return must_acknowledge(display->chip) && !dt_has(tree, node, "dio-write-only") &&
	       !dt_has(tree, fdt_parent_offset(tree, node), "i2c-gpio,sda-output-only");
}

static void examine_display(const struct display *display, int node)
{
	const char *evdev = display_evdev(display);
	/* Three-wire chips give no ACK. Opening the keypad has the driver read the keys instead. */
	int fd = evdev ? open(evdev, O_RDONLY) : -1;
	int keypad_error = evdev && fd < 0 ? errno : 0;
	const char *frame = display_read(display, "frame");

	say(FINE, "the driver has it as /sys/class/leds/%s", display->label);
	if (is_matrix(display))
		say(FINE, "it is a matrix of %lux%lu pixels", display_number(display, "width"),
		    display_number(display, "height"));
	if (display->chip->wire->daisy_chain)
		say(NOTE, "the chain's length is set to %u: if the panel's differs, give chips=",
		    dt_u32(tree, node, "num-chips", 1));
	explain_status(display->chip, display_read(display, "bus_status"),
		       fd >= 0 || reads_acks(display, node));
	explain_rise(display_number(display, "bus_rise_ns"));
	if (fd >= 0)
		close(fd);

	if (dt_has(tree, node, "linux,keymap") && access(format("%s/input", display->device), F_OK))
		say(NOTE, "the bus controller cannot read, so there are no keys");
	explain_access(display, keypad_error);
	if (!display_number(display, "brightness"))
		say(PROBLEM, "the brightness is 0: try \"ledkeyctl brightness 1\"");
	if (!frame[strspn(frame, "0 ")])
		say(NOTE, "there is nothing to show yet: try \"ledkeyctl text 1234\"");
}

static bool can_carry(const struct bus *bus, const struct ledkey_chip *chip)
{
	if (!strcmp(bus->name, "spi"))
		return chip->wire->strobe;

	return bus == gpio_bus || chip->commands->i2c_addresses;
}

static void examine_unbound(const struct bus *bus, const char *device, int node,
			    const struct ledkey_chip *chip)
{
	const char *holder = realpath(format("%s/driver", device), NULL);

	if (holder) {
		say(PROBLEM, "another driver holds it: \"%s\". Unload or blacklist its module.",
		    last_name(holder));
		return;
	}

	if (!can_carry(bus, chip))
		say(PROBLEM, "this bus cannot carry the chip: use the GPIO form, with clk-gpios");
	else if (access(format("/sys/bus/%s/drivers/%s", bus->name, bus->driver), F_OK))
		say(PROBLEM,
		    "the module is not loaded: try \"sudo modprobe %s\" and \"dkms status\"",
		    bus->driver);
	else
		explain_unbound(bus, device);

	if (bus == gpio_bus)
		examine_node_lines(tree, node, chip);
}

static const struct display *bound_display(const char *path)
{
	struct display *display;
	size_t count;

	for (count = display_list(&display); count--; display++)
		if (display->node && !strcmp(display->node + strlen(DT_RUNNING), path))
			return display;

	return NULL;
}

/*
 * @device is NULL for a node that its SPI or I2C controller made no device of.
 * Returns false if @node is none of ours, or not the one asked for.
 */
static bool examine(const struct request *request, const struct bus *bus, const char *device,
		    int node)
{
	const struct of_device_id *id = dt_display_id(tree, node);
	const struct display *display = id ? bound_display(dt_path(tree, node)) : NULL;
	const char *label = display ? display->label : dt_string(tree, node, "label") ?: "display";

	if (!id || (request->label && strcmp(request->label, label)))
		return false;

	report_hide(label);
	printf("%s (%s)\n", dt_path(tree, node), id->compatible);
	if (display)
		examine_display(display, node);
	else if (device)
		examine_unbound(bus, device, node, id->data);
	else if (dt_has(tree, node, "spi-lsb-first") || dt_has(tree, node, "spi-3wire"))
		say(PROBLEM,
		    "its controller has no driver, or lacks spi-lsb-first or spi-3wire. ledkey needs neither: take them out.");
	else
		say(PROBLEM, "its controller has no driver, or refused the node: see dmesg");
	if (!display)
		explain_foreign_layout(tree, node);
	explain_node(tree, node, id->data);

	if (request_option(request, "report"))
		report_node(tree, node);
	if (request_option(request, "report") && display)
		report_display(display);

	return true;
}

static bool has_device(int node)
{
	glob_t devices = find_paths("/sys/bus/*/devices/*");
	const char *path = dt_path(tree, node);
	size_t i;

	for (i = 0; i < devices.gl_pathc; i++)
		if (!strcmp(node_of_device(devices.gl_pathv[i]) ?: "", path))
			return true;

	return false;
}

/* Returns how many children of @controller are ours, are enabled, and have no device */
static unsigned int examine_orphans(const struct request *request, int controller)
{
	unsigned int found = 0;
	int node;

	fdt_for_each_subnode(node, tree, controller)
		if (dt_has(tree, node, "reg") && dt_display_id(tree, node) &&
		    dt_is_okay(tree, node) && !has_device(node))
			found += examine(request, NULL, NULL, node);

	return found;
}

static unsigned int examine_bus(const struct request *request, const struct bus *bus)
{
	glob_t devices = find_paths(format("/sys/bus/%s/devices/*", bus->name));
	unsigned int found = 0;
	size_t i;

	for (i = 0; i < devices.gl_pathc; i++) {
		int node = dt_by_path(tree, node_of_device(devices.gl_pathv[i]));

		found += examine(request, bus, devices.gl_pathv[i], node);
		if (node > 0 && bus == gpio_bus)
			found += examine_orphans(request, node);
	}

	return found;
}

/* Point out the first few nodes of ours that Linux made no device of */
static void explain_unused_nodes(void)
{
	unsigned int count = 0;
	int node;

	dt_for_each_node(node, tree) {
		if (!dt_display_id(tree, node) || count++ >= MAX_UNUSED_NODES)
			continue;
		report_hide(dt_string(tree, node, "label"));
		say(NOTE, "%s is unused: %s", dt_path(tree, node),
		    dt_is_enabled(tree, node) ?
		    "its parent is neither the root, a simple-bus, nor a controller with a driver" :
		    "it or a node above it is disabled");
	}
}

static int diagnose(const struct request *request)
{
	unsigned int found = 0;
	const char *why;
	size_t i;

	if (request_option(request, "chip")) {
		examine_named_lines(request_option(request, "chip"),
				    request_option(request, "lines"));
		return problems_found() ? EXIT_FAILED : EXIT_OK;
	}

	explain_suspension();
	explain_missing_drivers();
	tree = dt_load(DT_RUNNING, &why);
	if (!tree) {
		say(PROBLEM,
		    "%s: %s. A container may hide it; a machine without a device tree cannot use ledkey.",
		    DT_RUNNING, why);
		return EXIT_NO_DISPLAY;
	}

	for (i = 0; i < ARRAY_SIZE(buses); i++)
		found += examine_bus(request, &buses[i]);
	if (!found) {
		if (!request->label)
			explain_unused_nodes();
		say(PROBLEM,
		    "no device-tree node %s: run \"sudo ledkeyctl enable NAME\", and reboot",
		    request->label ? format("has the label \"%s\"", request->label) : "is in use");
		return EXIT_NO_DISPLAY;
	}

	return problems_found() ? EXIT_FAILED : EXIT_OK;
}

static int run_doctor(const struct request *request)
{
	if (!request_option(request, "chip") != !request_option(request, "lines"))
		fail(EXIT_USAGE, "--chip and --lines go together");

	if (request_option(request, "report"))
		return report_run(diagnose, request);

	return diagnose(request);
}

const struct command doctor_command = {
	.name = "doctor",
	.summary = "say why a display is dark",
	.run = run_doctor,
	.options = {
		{ 'p', "report", NULL, "print one block to paste into a bug report" },
		{ 'c', "chip", "CHIP", "with no device-tree node: the chip, such as tm1637," },
		{ 'l', "lines", "LINES", "and its lines, as GPIOCHIP:CLK,DIO[,STB]" },
	},
};
