/* SPDX-License-Identifier: GPL-2.0-only */
/* The GPIO lines: setting them, and learning how fast they move */
#ifndef LEDKEY_BITBANG_LINES_H
#define LEDKEY_BITBANG_LINES_H

#include <linux/types.h>

#include "bitbang-timer.h"
#include "bus.h"
#include "chips.h"

struct device;
struct gpio_desc;

enum ledkey_dio {
	LEDKEY_DIO_LOW,
	LEDKEY_DIO_HIGH,
	LEDKEY_DIO_RELEASED,
};

/**
 * struct ledkey_lines - the lines of one bus
 * @clk: the clock
 * @dio: the data line
 * @stb: a strobe for each three-wire chip
 * @num_stb: the length of @stb
 * @dio_state: what the host is doing with @dio
 * @error: the first GPIO error; no line moves until it is cleared
 * @can_sleep: some line needs the sleeping calls, which cost a tenth of a pulse more
 * @open_drain: some line rises only through its pull-up
 * @timer: when the last edge has been held for long enough
 * @status: what the last measurement found; LEDKEY_NO_ANSWER if one is due
 * @rise_ns: how long a released @dio takes to read high, at most
 * @up_ns: the extra time that a line needs when it is set high
 * @down_ns: the extra time that a line needs when it is set low
 */
struct ledkey_lines {
	struct gpio_desc *clk;
	struct gpio_desc *dio;
	struct gpio_desc *stb[LEDKEY_MAX_CHIPS];
	unsigned int num_stb;
	enum ledkey_dio dio_state;
	int error;
	bool can_sleep;
	bool open_drain;
	struct ledkey_timer timer;
	enum ledkey_status status;
	u32 rise_ns;
	u32 up_ns;
	u32 down_ns;
};

int ledkey_lines_get(struct ledkey_lines *lines, struct device *dev, unsigned int num_stb);
void ledkey_lines_claim(struct ledkey_lines *lines);
void ledkey_lines_release(struct ledkey_lines *lines);
void ledkey_lines_measure(struct ledkey_lines *lines);
void ledkey_lines_edge(struct ledkey_lines *lines, struct gpio_desc *gpio, bool value, u32 hold_ns);
void ledkey_lines_set_dio(struct ledkey_lines *lines, enum ledkey_dio state);
bool ledkey_lines_get_dio(struct ledkey_lines *lines);

#endif
