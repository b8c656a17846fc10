/* SPDX-License-Identifier: GPL-2.0-only */
/* What the benchmark and the tests of speed both measure with */
#ifndef SPEED_H
#define SPEED_H

/* The smallest slowdown that the simulator offers passes this, with calls of about 335 ns */
#define SLOWER_CALL_NS	320

void slow_calls_down(unsigned int call_ns);
double busy_percent(void);

#endif
