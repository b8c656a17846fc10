// SPDX-License-Identifier: GPL-2.0-only
#include "harness.h"
#include "speed.h"

/* Make each of the simulator's GPIO calls take at least @call_ns */
void slow_calls_down(unsigned int call_ns)
{
	unsigned int extra;

	sim("calibrate");
	for (extra = 0; look()->call_ns < call_ns; extra += 2) {
		sim("extra %u", extra);
		sim("calibrate");
	}
}

/* The CPU's load over the next 100 s, with interrupts, scheduler and simulator included */
double busy_percent(void)
{
	unsigned long long idle[2];
	unsigned int i;
	u64 time[2];

	for (i = 0; i < 2; i++) {
		sleep_ms(i * 100000);
		time[i] = now_ns();
		if (sscanf(get("/proc/stat"), "cpu %*u %*u %*u %llu", &idle[i]) != 1)
			FAIL("cannot read the idle time");
	}

	return 100 - 100.0 * (idle[1] - idle[0]) * 10 * MS / (time[1] - time[0]);
}
