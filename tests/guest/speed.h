/* SPDX-License-Identifier: GPL-2.0-only */
/* Measuring helpers that the benchmark and the speed tests share */
#ifndef SPEED_H
#define SPEED_H

/* Asked for this, slow_calls_down() overshoots to GPIO calls of about 335 ns */
#define SLOWER_CALL_NS	320

void slow_calls_down(unsigned int call_ns);
double busy_percent(void);

#endif
