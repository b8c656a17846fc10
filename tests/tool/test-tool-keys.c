// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl keys --hold and --repeat */
#include <signal.h>

#include "test-tool.h"

static pid_t listen_to(const char *device, const char *options)
{
	pid_t tool;

	start("cms1628", device);
	tool = tool_launch(format("ledkeyctl keys %s", options));
	sleep_ms(300);

	return tool;
}

static void hold(unsigned int col, unsigned int ms)
{
	sim("press 0 0 %u", col);
	sleep_ms(ms);
}

static void release(unsigned int col)
{
	sim("release 0 0 %u", col);
	sleep_ms(100);
}

TEST(short_and_long_presses, QUICK | ARMHF)
{
	pid_t tool = listen_to("cms1628-autorepeat", "--word --hold 800 --count 3");

	hold(0, 700);
	EXPECT_STR(get("/tmp/output"), "");
	release(0);
	EXPECT_STR(get("/tmp/output"), "KEY_MACRO1");

	hold(0, 900);
	EXPECT_STR(get("/tmp/output"), "KEY_MACRO1\nKEY_MACRO1_HOLD");
	sleep_ms(2000);
	release(0);
	hold(1, 100);
	release(1);
	EXPECT_STR(tool_finish(tool, 0), "KEY_MACRO1\nKEY_MACRO1_HOLD\nKEY_MACRO2");
}

TEST(each_key_has_its_own_time, QUICK)
{
	listen_to("cms1628", "--word --hold 500");
	hold(0, 300);
	hold(1, 300);
	EXPECT_STR(get("/tmp/output"), "KEY_MACRO1_HOLD");
	release(1);
	release(0);
	EXPECT_STR(get("/tmp/output"), "KEY_MACRO1_HOLD\nKEY_MACRO2");
}

TEST(a_late_reader_still_tells_short_from_long, QUICK)
{
	pid_t tool = listen_to("cms1628", "--word --hold 500 --count 2");

	kill(tool, SIGSTOP);
	hold(0, 100);
	release(0);
	hold(0, 700);
	release(0);
	kill(tool, SIGCONT);
	EXPECT_STR(tool_finish(tool, 0), "KEY_MACRO1\nKEY_MACRO1_HOLD");
}

static const struct repeat {
	const char *name, *device, *options, *start;
	unsigned int min_lines, max_lines;
} repeats[] = {
	{ "word", "cms1628-autorepeat", "-w --repeat", "KEY_MACRO1\nKEY_MACRO1\n", 15, 25 },
	{ "held", "cms1628-autorepeat", "-wr -H 800", "KEY_MACRO1_HOLD\nKEY_MACRO1_REPEAT\n",
	  3, 7 },
	{ "rows", "cms1628-autorepeat", "-r",
	  "row 0 column 0 KEY_MACRO1 pressed\nrow 0 column 0 KEY_MACRO1 repeated\n", 15, 25 },
	{ "not-asked-for", "cms1628-autorepeat", "-w", "KEY_MACRO1", 1, 1 },
	{ "no-parameter", "cms1628", "-wr",
	  "ledkeyctl: the keys of display do not repeat: give its overlay the parameter autorepeat",
	  2, 2 },
};

TABLE_TEST(a_held_key, QUICK, repeats)
{
	listen_to(row->device, row->options);
	hold(0, 1000);
	EXPECT_STR(format("%.*s", (int)strlen(row->start), get("/tmp/output")), row->start);
	EXPECT_IN(count_lines(get("/tmp/output")) + 1, row->min_lines, row->max_lines);
}
