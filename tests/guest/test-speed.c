// SPDX-License-Identifier: GPL-2.0-only
/* Figures of the benchmark that must not slip */
#include "harness.h"
#include "speed.h"

TEST(open_keypad_takes_under_one_percent)
{
	unsigned int hundredths;

	if (sizeof(long) < 8 || is_debug_kernel())
		skip("the figure is for a stock kernel on arm64");

	wire("cms1628");
	slow_calls_down(SLOWER_CALL_NS);
	start(NULL, "cms1628");
	open_keypad("cms1628");
	hundredths = 100 * busy_percent() + 0.5;
	note("%u hundredths of a percent", hundredths);

	/* The kernel counts idle time in steps of 0.01% of the run, so 0.99% could be 1% */
	EXPECT_IN(hundredths, 1, 98);
}
