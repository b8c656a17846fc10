/* SPDX-License-Identifier: GPL-2.0-only */
/* A deadline that is never early, and is exact to well under a microsecond */
#ifndef LEDKEY_BITBANG_TIMER_H
#define LEDKEY_BITBANG_TIMER_H

#include <linux/timekeeping.h>
#include <linux/timex.h>
#include <linux/types.h>

/**
 * struct ledkey_timer - a deadline, in the ticks of ledkey_now()
 * @rate: ticks in 65536 ns, rounded up; 0 if the clock is too coarse to use
 * @grain: at least one step of the clock, by which a reading can lag
 * @since: when the wait began
 * @length: how long it is
 */
struct ledkey_timer {
	u32 rate;
	u32 grain;
	u32 since;
	u32 length;
};

void ledkey_timer_init(struct ledkey_timer *timer);
void ledkey_timer_extend(struct ledkey_timer *timer, u32 ns);
u32 ledkey_timer_elapsed_ns(const struct ledkey_timer *timer, u32 since);
void ledkey_delay(u32 ns);

/* Only on arm64 is the cycle counter sure to exist and to keep its rate. A wrap is harmless. */
static inline u32 ledkey_now(void)
{
	return IS_ENABLED(CONFIG_ARM64) ? get_cycles() : ktime_get_mono_fast_ns();
}

static inline void ledkey_timer_wait(const struct ledkey_timer *timer)
{
	while (ledkey_now() - timer->since < timer->length)
		cpu_relax();
}

#endif
