// SPDX-License-Identifier: GPL-2.0-only
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/kernel.h>
#include <linux/property.h>

#include <dt-bindings/gpio/gpio.h>

#include "compat.h"
#include "bitbang-lines.h"

/* Empties 10 nF through a GPIO pin and a series resistor */
#define DISCHARGE_NS	8000
/* Three times what a SoC's weak pull-up needs for 10 nF */
#define MAX_RISE_NS	2000000
/* Only a bound below this shows that a line is fast */
#define MAX_FAST_NS	10000
#define RISE_STEP_NS	250
/* An interrupt can only lengthen a measurement, so the best one counts */
#define RISE_TRIES	3
#define NEVER		U32_MAX

/* gpiolib does not tell a consumer, so look at the flags in the specifier's last cell */
static bool is_open_drain(struct device *dev, const char *name, unsigned int index)
{
	struct fwnode_reference_args args;
	char property[sizeof("stb-gpios")];

	snprintf(property, sizeof(property), "%s-gpios", name);
	if (fwnode_property_get_reference_args(dev_fwnode(dev), property, "#gpio-cells", 0, index,
					       &args))
		return false;
	fwnode_handle_put(args.fwnode);

	return args.nargs > 1 && args.args[args.nargs - 1] & GPIO_SINGLE_ENDED;
}

static int get_line(struct ledkey_lines *lines, struct device *dev, const char *name,
		    unsigned int index, struct gpio_desc **gpio)
{
	/* The chip may have no power yet, so leave the line as it is */
	*gpio = devm_gpiod_get_index(dev, name, index, GPIOD_ASIS);
	if (IS_ERR(*gpio))
		return dev_err_probe(dev, PTR_ERR(*gpio), "%s-gpios: %s\n", name,
				     PTR_ERR(*gpio) == -ENOENT ? "is required" :
				     PTR_ERR(*gpio) == -EBUSY ? "the line is already in use" :
				     "cannot get the line");

	lines->can_sleep |= gpiod_cansleep(*gpio);
	lines->open_drain |= is_open_drain(dev, name, index);

	return 0;
}

int ledkey_lines_get(struct ledkey_lines *lines, struct device *dev, unsigned int num_stb)
{
	unsigned int i;
	int err;

	ledkey_timer_init(&lines->timer);
	lines->num_stb = num_stb;
	lines->status = LEDKEY_NO_ANSWER;

	err = get_line(lines, dev, "clk", 0, &lines->clk) ?:
	      get_line(lines, dev, "dio", 0, &lines->dio);
	for (i = 0; i < num_stb && !err; i++)
		err = get_line(lines, dev, "stb", i, &lines->stb[i]);

	return err;
}

/* From any state: release DIO, deselect every chip and leave CLK low */
void ledkey_lines_claim(struct ledkey_lines *lines)
{
	unsigned int i;

	ledkey_timer_wait(&lines->timer);
	lines->error = gpiod_direction_input(lines->dio);
	lines->dio_state = LEDKEY_DIO_RELEASED;
	ledkey_delay(DISCHARGE_NS);
	for (i = 0; i < lines->num_stb && !lines->error; i++)
		lines->error = gpiod_direction_output(lines->stb[i], 0);
	ledkey_delay(DISCHARGE_NS + lines->up_ns);

	if (!lines->error)
		lines->error = gpiod_direction_output(lines->clk, 0);
	ledkey_delay(DISCHARGE_NS + lines->down_ns);
}

/* A line that is driven high would feed an unpowered chip through its input */
void ledkey_lines_release(struct ledkey_lines *lines)
{
	unsigned int i;

	for (i = 0; i < lines->num_stb; i++)
		gpiod_direction_input(lines->stb[i]);
	gpiod_direction_input(lines->clk);
	gpiod_direction_input(lines->dio);
	lines->status = LEDKEY_NO_ANSWER;
}

/*
 * Set CLK or an STB once the last edge has had its time, and give this one
 * @hold_ns. The edge is somewhere inside the GPIO call, and an interrupt or a
 * change of CPU speed can move it to either end. So a pulse is timed from the
 * return of one call to the start of the next; all else in between counts.
 */
void ledkey_lines_edge(struct ledkey_lines *lines, struct gpio_desc *gpio, bool value, u32 hold_ns)
{
	if (lines->error)
		return;

	ledkey_timer_wait(&lines->timer);
	lines->error = ledkey_gpiod_set(gpio, value, lines->can_sleep);
	ledkey_timer_extend(&lines->timer, hold_ns);
}

/* Acts at once */
void ledkey_lines_set_dio(struct ledkey_lines *lines, enum ledkey_dio state)
{
	if (lines->error || state == lines->dio_state)
		return;

	if (state == LEDKEY_DIO_RELEASED)
		lines->error = gpiod_direction_input(lines->dio);
	else if (lines->dio_state == LEDKEY_DIO_RELEASED)
		lines->error = gpiod_direction_output(lines->dio, state);
	else
		lines->error = ledkey_gpiod_set(lines->dio, state, lines->can_sleep);

	lines->dio_state = state;
}

bool ledkey_lines_get_dio(struct ledkey_lines *lines)
{
	int value = lines->error ?: gpiod_get_value_cansleep(lines->dio);

	if (value < 0)
		lines->error = value;

	return value;
}

/*
 * Take DIO from low to @state. Returns an upper bound of the time until it
 * reads high, 0 if it never was low, or NEVER. Sets @slow if the first sample
 * was still low; otherwise the bound is only the cost of two GPIO calls.
 */
static u32 time_one_rise(struct ledkey_lines *lines, enum ledkey_dio state, bool *slow)
{
	u32 start, elapsed, step, waited = 0;

	ledkey_lines_set_dio(lines, LEDKEY_DIO_LOW);
	ledkey_delay(DISCHARGE_NS + lines->down_ns);
	if (ledkey_lines_get_dio(lines))
		return 0;

	start = ledkey_now();
	ledkey_lines_set_dio(lines, state);
	while (!ledkey_lines_get_dio(lines)) {
		if (waited > MAX_RISE_NS)
			return NEVER;
		step = RISE_STEP_NS + waited / 4;
		ledkey_timer_extend(&lines->timer, step);
		ledkey_timer_wait(&lines->timer);
		waited += step;
	}

	if (waited)
		*slow = true;
	elapsed = ledkey_timer_elapsed_ns(&lines->timer, start) ?: 2 * waited + DISCHARGE_NS;

	return min_t(u32, elapsed, 2 * MAX_RISE_NS);
}

static u32 time_rise(struct ledkey_lines *lines, enum ledkey_dio state, bool *slow)
{
	u32 best = NEVER;
	unsigned int i;

	*slow = false;
	for (i = 0; i < RISE_TRIES; i++) {
		best = min(best, time_one_rise(lines, state, slow));
		if (!best || best == NEVER)
			break;
	}

	/* Interrupts may have hidden the low level in every try */
	if (state == LEDKEY_DIO_RELEASED && best > MAX_FAST_NS)
		*slow = true;

	return best;
}

/*
 * Call with CLK low and no chip selected, when every chip ignores DIO. Boards
 * put the same capacitor on each line, so DIO speaks for CLK and STB too.
 */
void ledkey_lines_measure(struct ledkey_lines *lines)
{
	bool slow_released, slow_sent;
	u32 released, sent;

	released = time_rise(lines, LEDKEY_DIO_RELEASED, &slow_released);
	if (!released) {
		lines->status = LEDKEY_STUCK_HIGH;
		return;
	}

	sent = time_rise(lines, LEDKEY_DIO_HIGH, &slow_sent);
	if (released == NEVER && sent == NEVER) {
		lines->status = LEDKEY_STUCK_LOW;
		return;
	}

	if (lines->open_drain && released != NEVER)
		sent = released;
	else if (!slow_sent || sent == NEVER)
		sent = 0;

	/* The chip's threshold is 0.7 VDD, and the host's can be as low as 0.4 */
	lines->up_ns = sent * 5 / 2;

	if (released == NEVER) {
		lines->status = LEDKEY_NO_PULL_UP;
		lines->rise_ns = 0;
		lines->down_ns = lines->up_ns;
	} else {
		lines->status = LEDKEY_OK;
		lines->rise_ns = released;
		/* A driven pin is at least 16 times as strong as a pull-up */
		lines->down_ns = slow_released ? released / 16 : 0;
		lines->up_ns = max(lines->up_ns, lines->down_ns);
	}
}
