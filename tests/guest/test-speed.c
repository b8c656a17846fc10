// SPDX-License-Identifier: GPL-2.0-only
/* The limits that the benchmark's figures must keep, whatever the manual says of them */
#include "harness.h"
#include "speed.h"

static void start_timed(const char *name, const char *controller, const char *lines)
{
	if (sizeof(long) < 8 || is_debug_kernel())
		skip("the figure is for a stock kernel on arm64");

	wire("cms1628");
	slow_calls_down(SLOWER_CALL_NS);
	sim("%s", controller);
	sim("%s", lines);
	start(NULL, name);
}

static unsigned int seven_digits_us(void)
{
	put("refresh_ms", "0");

	return time_change("1234567", "2345678") / 1000;
}

/* In hundredths of a percent of the CPU */
static unsigned int open_keypad_load(const char *name)
{
	open_keypad(name);

	return 100 * busy_percent(2);
}

TEST(open_keypad_takes_under_one_percent)
{
	start_timed("cms1628", "posted 0", "rise 0");
	EXPECT_IN(open_keypad_load("cms1628"), 1, 99);
}

static const char * const told[] = { "bench-straight", "bench-rise" };

TABLE_TEST(pi5_that_is_told_of_its_wiring, told)
{
	start_timed(*row, "posted 1", "rise 0");
	EXPECT_IN(open_keypad_load(*row), 1, 349);
	EXPECT_IN(seven_digits_us(), 224, 349);
}

TEST(ordinary_module_wired_straight_is_as_quick_as_fast_lines)
{
	start_timed("bench-straight", "posted 0", "rise 1200");
	EXPECT_IN(seven_digits_us(), 224, 290);
}
