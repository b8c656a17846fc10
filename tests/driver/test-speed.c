// SPDX-License-Identifier: GPL-2.0-only
/* The limits that the benchmark's figures must keep, whatever the manual says of them */
#include "harness.h"
#include "speed.h"

static void start_timed(const char *chip, const char *name, const char *command)
{
	if (sizeof(long) < 8 || is_debug_kernel())
		skip("the figure is for a stock kernel on arm64");

	wire(chip);
	slow_calls_down(SLOWER_CALL_NS);
	sim("%s", command);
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
	start_timed("cms1628", "cms1628", "rise 0");
	EXPECT_IN(open_keypad_load("cms1628"), 1, 99);
}

static const char * const told[] = { "bench-straight", "bench-rise" };

TABLE_TEST(pi5_that_is_told_of_its_wiring, told)
{
	start_timed("cms1628", *row, "posted 1");
	EXPECT_IN(open_keypad_load(*row), 1, 349);
	EXPECT_IN(seven_digits_us(), 224, 349);
}

TEST(ordinary_module_wired_straight_is_as_quick_as_fast_lines)
{
	start_timed("cms1628", "bench-straight", "rise 1200");
	EXPECT_IN(seven_digits_us(), 224, 290);
}

TEST(matrix_scrolls_as_quickly_with_a_long_message)
{
	u64 short_ns;

	start_timed("max7219", "max7219-fc16", "chain 4");
	put("refresh_ms", "0");
	short_ns = time_scroll_step(10);

	/* Seven rows of 64 clocks take 896 us at the least */
	EXPECT_IN(short_ns, 896000, 1500000);
	EXPECT_IN(time_scroll_step(4000), short_ns * 98 / 100, short_ns * 102 / 100);
}
