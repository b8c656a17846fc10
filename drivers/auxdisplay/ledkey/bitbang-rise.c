// SPDX-License-Identifier: GPL-2.0-only
/*
 * How fast the lines are. Only the rise of a released DIO shows their capacitors:
 * behind a MOSFET level shifter, a driven line reads high at once while the chip's
 * side is still charging. The wiring cannot be told from here, so every rising
 * edge gets the time that it would need behind a shifter. Boards put the same
 * capacitor on each line, so DIO's rise stands for CLK and STB too.
 */
#include <linux/kernel.h>

#include "bitbang-lines.h"
#include "trace.h"

/* Three times what a SoC's weak pull-up needs for 10 nF */
#define MAX_RISE_NS		2000000
/* Lines need no extra time if DIO is high at the first sample, and that comes this soon */
#define FAST_NS			1300
/* What the host measures of 10 nF behind a shifter, the slowest of the known modules */
#define SLOWEST_SHIFTED_NS	15000
/* What the datasheets' 100 pF need with the chip's own pull-up, and a margin */
#define ASSUMED_RISE_NS		4000

/* Behind a shifter, the chip sees a driven rise after 1.7 measured ones, a released after 3.8 */
#define DRIVEN_FACTOR		2
#define RELEASED_FACTOR		4
/* A chip with a high threshold needs this many more, and this much even on fast lines */
#define THRESHOLD_FACTOR	2
#define FAST_THRESHOLD_NS	500
/* Through 250 ohms, a pin empties the capacitor in a fifth of a rise behind a shifter */
#define FALL_DIVISOR		4

#define STEP_NS			250
#define TRIES			3
#define NEVER			U32_MAX

/**
 * struct sample - a measured rise
 * @ns: an upper bound, which includes two GPIO calls; 0 if DIO never was low,
 *	NEVER if it stayed low
 * @seen_low: DIO was still low when it was first read
 */
struct sample {
	u32 ns;
	bool seen_low;
};

static struct sample time_one_rise(struct ledkey_lines *lines, enum ledkey_dio state)
{
	struct sample sample = { };
	u32 start, step, waited = 0;

	ledkey_lines_set_dio(lines, LEDKEY_DIO_LOW);
	ledkey_delay(LEDKEY_DISCHARGE_NS + lines->rise.down_ns);
	if (ledkey_lines_get_dio(lines))
		return sample;

	start = ledkey_now();
	ledkey_lines_post_dio(lines, state);
	while (!ledkey_lines_get_dio(lines)) {
		if (waited > MAX_RISE_NS) {
			sample.ns = NEVER;
			return sample;
		}
		step = STEP_NS + waited / 4;
		ledkey_timer_extend(&lines->timer, ledkey_now(), step);
		ledkey_timer_wait(&lines->timer);
		waited += step;
	}

	/* Without a usable clock, estimate from the waits */
	sample.ns = ledkey_timer_elapsed_ns(&lines->timer, start);
	if (!sample.ns)
		sample.ns = 2 * waited + LEDKEY_DISCHARGE_NS;
	sample.ns = min_t(u32, sample.ns, 2 * MAX_RISE_NS);
	sample.seen_low = waited;

	return sample;
}

/* Take DIO from low to @state. An interrupt can only lengthen a try, so the shortest counts. */
static struct sample time_rise(struct ledkey_lines *lines, enum ledkey_dio state)
{
	struct sample best = { .ns = NEVER }, next;
	unsigned int i;

	for (i = 0; i < TRIES; i++) {
		next = time_one_rise(lines, state);
		best.ns = min(best.ns, next.ns);
		best.seen_low |= next.seen_low;
		if (!best.ns || best.ns == NEVER)
			break;
	}

	return best;
}

static void fit_to_rise(struct ledkey_lines *lines, struct sample sample)
{
	bool fast = !sample.seen_low && sample.ns <= FAST_NS && !lines->open_drain;
	unsigned int late = lines->high_threshold ? THRESHOLD_FACTOR : 0;
	struct ledkey_rise *rise = &lines->rise;
	u32 ns = sample.ns;

	/*
	 * On an expander the measured time is that of the GPIO calls. Cap it: a rise
	 * too short to see also ends within the call that follows each edge.
	 */
	if (lines->can_sleep && !sample.seen_low)
		ns = min_t(u32, ns, SLOWEST_SHIFTED_NS);

	*rise = (struct ledkey_rise){ .measured_ns = ns, .released_ns = ns * 3 / 2 };
	lines->timer.extra_spin_ns = 0;
	if (fast) {
		rise->up_ns = lines->high_threshold ? FAST_THRESHOLD_NS : 0;
		return;
	}

	rise->released_ns = ns * (RELEASED_FACTOR + late);
	rise->down_ns = ns / FALL_DIVISOR;

	if (lines->open_drain) {
		rise->up_ns = rise->released_ns;
	} else if (sample.seen_low || lines->can_sleep) {
		rise->up_ns = ns * (DRIVEN_FACTOR + late);
	} else {
		/*
		 * DIO was high by the first read, so assume the slowest rise that could
		 * have been missed. Spin for it: on so slow a host, a sleep takes longer.
		 */
		ns = min_t(u32, ns, SLOWEST_SHIFTED_NS);
		lines->timer.extra_spin_ns = ns * (DRIVEN_FACTOR + late);
		rise->up_ns = max(lines->timer.extra_spin_ns, rise->down_ns);
	}
}

/* A released DIO stays low. Find out what can be said about why. */
static enum ledkey_status explain_no_rise(struct ledkey_lines *lines)
{
	struct sample driven = time_rise(lines, LEDKEY_DIO_HIGH);
	u32 ns = driven.seen_low ? driven.ns * DRIVEN_FACTOR : 0;

	if (driven.ns == NEVER)
		return LEDKEY_STUCK_LOW;

	lines->rise = (struct ledkey_rise){ .up_ns = ns, .down_ns = ns };

	/*
	 * Some controllers read an output's latch and not its pin, so a short has
	 * not been ruled out. A line that only lacks its pull-up keeps its charge.
	 */
	ledkey_delay(LEDKEY_DISCHARGE_NS);
	ledkey_lines_set_dio(lines, LEDKEY_DIO_RELEASED);
	ledkey_delay(LEDKEY_DISCHARGE_NS);

	return ledkey_lines_get_dio(lines) ? LEDKEY_NO_PULL_UP : LEDKEY_HELD_LOW;
}

/* Call with CLK low and no chip selected, when every chip ignores DIO */
void ledkey_rise_measure(struct ledkey_lines *lines)
{
	struct sample released = time_rise(lines, LEDKEY_DIO_RELEASED);

	if (!released.ns) {
		lines->status = LEDKEY_STUCK_HIGH;
	} else if (released.ns == NEVER) {
		lines->status = explain_no_rise(lines);
	} else {
		lines->status = LEDKEY_OK;
		fit_to_rise(lines, released);
	}

	trace_ledkey_lines(lines->dev, lines->error ? LEDKEY_GPIO_ERROR : lines->status,
			   lines->rise.measured_ns, lines->rise.up_ns, lines->rise.down_ns);
}

/* For a DIO that cannot be read. A lower clock is the user's way to say that lines are slow. */
void ledkey_rise_assume(struct ledkey_lines *lines, u32 half_period_ns)
{
	lines->status = LEDKEY_OK;
	if (lines->open_drain)
		lines->rise.up_ns = max_t(u32, half_period_ns, ASSUMED_RISE_NS);
}
