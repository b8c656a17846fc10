// SPDX-License-Identifier: GPL-2.0-only
/* Print what gpiolib's tracepoint records of a MAX7219's lines, for tests/driver/sigrok.sh */
#include "harness.h"

#define TRACING	"/sys/kernel/tracing"

static const struct bus {
	const char *name, *device;
} buses[] = { { "gpio", "max7219" }, { "spi", "spi-max7219" } };

SUITE_TABLE("recording", max7219_lines, buses)
{
	wire("max7219");
	shell(NULL, "echo >" TRACING "/trace");
	put(TRACING "/events/gpio/gpio_value/enable", "1");
	start_on_bus(NULL, row->device);
	put("refresh_ms", "0");
	put("message", "1.2");
	put("brightness", "3");
	settle();
	shut_down(row->device);
	put(TRACING "/events/gpio/gpio_value/enable", "0");

	fputs(shell(NULL, "sed -n 's/.*gpio_value: *\\(.*\\) set /# %s \\1 /p' " TRACING "/trace",
		    row->name), stdout);
}
