// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl test, and that it and "learn" leave the display as it was */
#include <signal.h>
#include <sys/wait.h>

#include "test-tool.h"

TEST(lamp_test, QUICK)
{
	pid_t tool;

	start("cms1628", "icon-on-grid-6");
	put("message", "77");
	tool = tool_launch("ledkeyctl test");
	EXPECT_STR(tool_film(tool, 6, "07 07 00 00 00 00"),
		   "bff bff bff bff bff bff;06 00 00 00 00 00;00 5b 00 00 00 00;"
		   "00 00 00 00 00 01;07 07 00 00 00 00;");
	EXPECT_HAS(tool_finish(tool, 0), "The icon display::play should be lit.");
}

TEST(lamp_test_puts_all_back_when_stopped, QUICK)
{
	pid_t tool;

	start("cms1628", "salvaged");
	put("frame", "1 2");
	put("brightness", "0");
	put("::play/trigger", "heartbeat");
	tool = tool_launch("ledkeyctl test");
	sleep_ms(1000);
	EXPECT(!is_dark());

	kill(tool, SIGINT);
	tool_finish(tool, 1);
	EXPECT_HAS(get("::play/trigger"), "[heartbeat]");
	put("::play/brightness", "0");
	settle();
	EXPECT_STR(get("frame"), "01 02 00 00 02 00 00");
	EXPECT(is_dark());
}

static void set_scene(void)
{
	start("cms1628", "salvaged");
	put("message", "123");
	put("brightness", "3");
	put("trigger", "timer");
	put("delay_on", "100");
	put("delay_off", "300");
	put("::play/trigger", "timer");
	put("::play/delay_on", "70");
	put("::play/delay_off", "900");
	put("::point/trigger", "heartbeat");
	put("::point/invert", "1");
}

static void expect_scene(void)
{
	EXPECT_STR(get("message"), "123");
	EXPECT_HAS(get("trigger"), "[timer]");
	EXPECT_STR(get("delay_on"), "100");
	EXPECT_STR(get("delay_off"), "300");
	EXPECT_EQ(tool_levels(800), BIT(0) | BIT(3));
	EXPECT_STR(get("::play/delay_on"), "70");
	EXPECT_STR(get("::play/delay_off"), "900");
	EXPECT_STR(get("::point/invert"), "1");
	EXPECT_STR(get(":green:lan-2/brightness"), "1");
	EXPECT_STR(get("::colon/brightness"), "0");
}

static const struct ending {
	const char *name, *command, *output;
} endings[] = {
	{ "done", "ledkeyctl test -t 10", "The icon" },
	{ "closed-pipe", "ledkeyctl test -t 100 | head -n 1", "Broken pipe" },
	{ "two-at-once", "ledkeyctl test -t 50 & usleep 70000; ledkeyctl test -t 50; wait",
	  "waiting for another ledkeyctl" },
	{ "learn-closed-pipe", "(usleep 300000; echo y) | ledkeyctl learn /tmp/no.dts | head -n 1",
	  "Broken pipe" },
	{ "learn-gives-up", "echo n | ledkeyctl learn /tmp/no.dts || true", "does not reach" },
};

TABLE_TEST(all_is_put_back, QUICK, endings)
{
	set_scene();
	EXPECT_HAS(shell(NULL, "%s", row->command), row->output);
	expect_scene();
}

TEST(all_is_put_back_after_any_signal, SLOW)
{
	static const int signals[] = { SIGTERM, SIGHUP, SIGQUIT, SIGUSR1, SIGKILL };
	pid_t tool;
	size_t i;

	set_scene();
	for (i = 0; i < ARRAY_SIZE(signals); i++) {
		tool = tool_launch("ledkeyctl test -t 5000");
		sleep_ms(1000);
		EXPECT_EQ(tool_levels(500), BIT(3));
		EXPECT_STR(pins(0, 2), "3ff 3ff");

		kill(tool, signals[i]);
		waitpid(tool, NULL, 0);
		sleep_ms(500);
		expect_scene();
	}
}

TEST(all_is_put_back_when_the_chip_stops_answering, QUICK)
{
	pid_t tool;

	start("tm1637", "tm1637-clock");
	put("message", "12:34");
	put("brightness", "0");
	tool = tool_launch("ledkeyctl test");
	sleep_ms(1000);
	sim("unplug 0");
	EXPECT_HAS(tool_finish(tool, 1), "the chip does not answer");
	EXPECT_STR(get("message"), "12:34");
	EXPECT_STR(get("brightness"), "0");
}
