// SPDX-License-Identifier: GPL-2.0-only
/* doctor's findings, put into words. Each says no more than can be known. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "ledkeyctl/doctor/doctor.h"

/* Ten times the rise time of the datasheets' own circuit */
#define SLOW_NS		20000

static const struct {
	const char *status, *advice;
} faults[] = {
	{ "no-pull-up", "no pull-up on DIO: text works, keys cannot. Add 10 kilohms." },
	{ "held-low", "DIO falls when it is let go: it is shorted to ground, or has a pull-down" },
	{ "stuck-low", "DIO never rises: it is shorted, or open drain with no pull-up" },
	{ "stuck-high", "DIO is stuck high: look for a short to the supply" },
	{ "gpio-error",
	  "a GPIO call failed: see dmesg. An output-only DIO needs dio-write-only." },
	{ "bus-error", "the SPI or I2C controller reports errors: see dmesg" },
};

static unsigned int problems;

void say(enum verdict verdict, const char *fmt, ...)
{
	static const char * const words[] = { "ok", "note", "PROBLEM" };
	va_list args;

	problems += verdict == PROBLEM;
	printf("  %-8s ", words[verdict]);
	va_start(args, fmt);
	vprintf(fmt, args);
	va_end(args);
	putchar('\n');
}

unsigned int problems_found(void)
{
	return problems;
}

/* @status is a word of bus_status. Some controllers cannot see that DIO is stuck high. */
void explain_status(const struct ledkey_chip *chip, const char *status, bool chip_was_read)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(faults); i++) {
		if (!strcmp(status, faults[i].status)) {
			say(PROBLEM, "%s", faults[i].advice);
			return;
		}
	}

	if (!strcmp(status, "no-answer"))
		say(PROBLEM,
		    "%s from the chip: check its supply and ground, the wires' order, and that DIO is not shorted to the supply",
		    chip->wire->ack ? "no ACK" : "no key data");
	else if (strcmp(status, "ok"))
		say(PROBLEM, "the driver reports \"%s\"", status);
	else if (chip_was_read)
		say(FINE, "the chip answers");
	else
		say(NOTE,
		    "no fault shows, but nothing is read from the chip: it could be unplugged or miswired");
}

void explain_rise(unsigned long rise_ns)
{
	if (rise_ns > SLOW_NS)
		say(NOTE, "slow lines: DIO takes %lu us to rise. The driver allows for that.",
		    rise_ns / 1000);
}

/* What is legal in a description, but often the cause of a dark or garbled display */
void explain_node(const void *tree, int node, const struct ledkey_chip *chip)
{
	struct dt_gpio *gpios;
	int i, count = dt_gpios(tree, node, "stb-gpios", &gpios);

	for (i = 0; i < count && gpios[i].flags & DT_ACTIVE_LOW; i++)
		;
	if (i < count)
		say(NOTE,
		    "stb-gpios lacks GPIO_ACTIVE_LOW: the panel stays dark unless an inverter drives STB");

	if (dt_has(tree, node, "dio-write-only") && chip->wire->ack &&
	    dt_gpios(tree, node, "dio-gpios", &gpios) > 0 &&
	    (gpios->flags & DT_OPEN_DRAIN) != DT_OPEN_DRAIN)
		say(NOTE,
		    "a driven DIO fights the chip's ACK: it needs a series resistor or GPIO_OPEN_DRAIN");

	if (dt_is_compatible(tree, fdt_parent_offset(tree, node), "spi-gpio"))
		say(NOTE,
		    "spi-gpio has no delays, and is too fast for the chip on a fast host: prefer the GPIO form, with clk-gpios");
}
