// SPDX-License-Identifier: GPL-2.0-only
/* doctor's own test of GPIO lines that no driver holds */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ledkeyctl/doctor/doctor.h"
#include "ledkeyctl/doctor/gpio-test.h"
#include "lib/dt/node.h"

static void examine_wiring(struct wiring *wiring)
{
	static const char * const names[] = { "CLK", "DIO", "STB" };
	unsigned int i, before = problems_found();
	unsigned long rise_ns;
	const char *status;

	for (i = 0; i < wiring->count; i++) {
		struct gpio *line = &wiring->lines[i];
		const char *holder = gpio_holder(line);

		/* A program names its lines as it likes */
		report_hide(holder);
		if (holder)
			say(PROBLEM, "%s (%s line %u) is held by %s",
			    names[i < LINE_STB ? i : LINE_STB], line->chip, line->offset,
			    *holder ? format("\"%s\"", holder) : "another driver or pin function");
	}
	if (problems_found() > before)
		return;

	say(FINE, "the lines are free");
	status = test_lines(wiring, &rise_ns);
	explain_status(wiring->chip, status, wiring->chip->wire->ack || wiring->read_keys);
	explain_rise(rise_ns);
}

/* Returns NULL unless exactly one GPIO chip belongs to @node */
static const char *gpiochip_of(const char *node)
{
	glob_t chips = find_paths("/sys/bus/gpio/devices/gpiochip*");
	const char *found = NULL;
	size_t i;

	for (i = 0; i < chips.gl_pathc; i++) {
		const char *its_node = realpath(format("%s/of_node", chips.gl_pathv[i]), NULL);

		if (!its_node || strcmp(its_node, node))
			continue;
		if (found)
			return NULL;
		found = format("/dev%s", strrchr(chips.gl_pathv[i], '/'));
	}

	return found;
}

static bool add_lines(struct wiring *wiring, const char *node, const char *name, bool is_stb)
{
	struct node_gpio gpios[LEDKEY_MAX_CHIPS];
	unsigned int i, count = node_gpios(node, name, gpios);

	if (!count || (count > 1 && !is_stb)) {
		say(PROBLEM, "%s-gpios is missing or malformed", name);
		return false;
	}

	for (i = 0; i < count; i++) {
		struct gpio *line = &wiring->lines[wiring->count++];
		u32 flags = gpios[i].cells[1];

		line->chip = gpiochip_of(gpios[i].controller);
		if (!line->chip || gpios[i].count != 2) {
			say(NOTE, "the lines were not tested: found no GPIO chip for %s-gpios (%s)",
			    name, gpios[i].controller + strlen(TREE));
			return false;
		}

		line->offset = gpios[i].cells[0];
		line->inverted = !!(flags & FLAG_ACTIVE_LOW) != is_stb;
		line->open_drain = (flags & FLAG_OPEN_DRAIN) == FLAG_OPEN_DRAIN;
		line->pull_up = flags & FLAG_PULL_UP;
	}

	return true;
}

void examine_node_lines(const char *node, const struct ledkey_chip *chip)
{
	struct wiring wiring = {
		.chip = chip,
		.read_keys = chip->keys && node_has(node, "linux,keymap"),
	};

	if (node_has(node, "vdd-supply"))
		say(NOTE, "the lines were not tested: only the driver can switch the supply on");
	else if (node_has(node, "dio-write-only"))
		say(NOTE, "the lines were not tested: DIO is write-only");
	else if (add_lines(&wiring, node, "clk", false) && add_lines(&wiring, node, "dio", false) &&
		 (!chip->wire->strobe || add_lines(&wiring, node, "stb", true)))
		examine_wiring(&wiring);
}

void examine_named_lines(const char *chip, const char *lines)
{
	const struct of_device_id *id = match_chip(chip);
	char *controller = format("%s", lines), *numbers = strchr(controller, ':'), *number;
	struct wiring wiring = { };
	unsigned int needed;

	if (!id)
		fail(EXIT_USAGE, "unknown chip \"%s\"; give a name such as tm1637", chip);
	wiring.chip = id->data;
	wiring.read_keys = wiring.chip->keys;
	needed = wiring.chip->wire->strobe ? 3 : 2;

	if (numbers)
		*numbers++ = '\0';
	while ((number = strsep(&numbers, ",")) && wiring.count <= needed)
		wiring.lines[wiring.count++] = (struct gpio){
			.chip = format("%s%s", *controller == '/' ? "" : "/dev/", controller),
			.offset = parse_number(number, "a line", 0, INT_MAX),
		};
	if (wiring.count != needed)
		fail(EXIT_USAGE, "a %s needs --lines GPIOCHIP:CLK,DIO%s", chip,
		     needed == 3 ? ",STB" : "");

	/* The overlays ask for the host's pull-up too */
	wiring.lines[LINE_DIO].pull_up = true;
	printf("%s (%s)\n", lines, id->compatible);
	examine_wiring(&wiring);
}
