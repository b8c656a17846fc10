// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl text --for */
#include <signal.h>
#include <sys/wait.h>

#include "test-tool.h"

#define TIME	"06 db 4f 66"	/* 12:34 */

static pid_t launch(const char *arguments)
{
	pid_t tool = tool_launch(format("ledkeyctl %s", arguments));

	sleep_ms(200);

	return tool;
}

static pid_t start_clock(unsigned int second)
{
	start("tm1637", "tm1637-clock");
	tool_set_time(12, 34, second);

	return launch("clock");
}

TEST(lasts_as_long_as_was_asked, QUICK)
{
	pid_t notice;
	u64 began;

	start("tm1637", "tm1637-clock");
	put("message", "12:34");
	began = now_ms();
	notice = tool_launch("ledkeyctl text --for 1.5 -r 7");
	EXPECT_STR(tool_film(notice, 4, TIME), "00 00 00 07;" TIME ";");
	EXPECT_STR(tool_finish(notice, 0), "");
	EXPECT_IN(now_ms() - began, 1500, 1700);

	notice = tool_launch("sh -c 'echo 1 | ledkeyctl text --for 0,5s'");
	EXPECT_STR(tool_film(notice, 4, TIME), "06 00 00 00;" TIME ";");
}

TEST(covers_the_clock_while_its_minute_changes, QUICK)
{
	pid_t notice;

	start_clock(58);
	notice = launch("text --for 4 7");
	EXPECT_STR(tool_film(tool_launch("sleep 3"), 4, ""), "07 00 00 00;");
	tool_finish(notice, 0);
	settle();
	EXPECT_STR(pins(0, 4), "06 db 4f 6d");
}

static const struct ending {
	const char *name;
	int signal;
} endings[] = { { "interrupted", SIGINT }, { "terminated", SIGTERM }, { "killed", SIGKILL } };

TABLE_TEST(puts_the_text_back, QUICK, endings)
{
	pid_t notice;

	start("tm1637", "tm1637-clock");
	put("message", "12:34");
	notice = launch("text --for 60 7");
	EXPECT_STR(get("message"), "7");
	kill(notice, row->signal);
	settle();
	EXPECT_STR(pins(0, 4), TIME);
}

/* As when a service's whole control group is killed */
TEST(the_clock_recovers_if_nothing_of_it_is_left, QUICK)
{
	pid_t notice, child;

	start_clock(0);
	notice = launch("text --for 60 7");
	child = atoi(shell(NULL, "grep -ls '^PPid:.%d$' /proc/*/status | cut -d / -f 3", notice));
	EXPECT(child > 0);
	kill(child, SIGKILL);
	kill(notice, SIGKILL);
	sleep_ms(100);
	EXPECT_STR(pins(0, 4), TIME);
}

TEST(the_newer_shows_and_neither_is_left, QUICK)
{
	pid_t older, newer;

	start("tm1637", "tm1637-clock");
	put("message", "12:34");

	older = launch("text --for 3 1");
	newer = launch("text --for 1 2");
	EXPECT_STR(get("message"), "2");
	tool_finish(newer, 0);
	sleep_ms(100);
	EXPECT_STR(get("message"), "1");
	tool_finish(older, 0);
	EXPECT_STR(get("message"), "12:34");

	older = launch("text --for 1 1");
	newer = launch("text --for 3 2");
	tool_finish(older, 0);
	EXPECT_STR(tool_film(newer, 4, ""), "5b 00 00 00;" TIME ";");
}

TEST(many_at_once_leave_nothing, SLOW)
{
	start("tm1637", "tm1637-clock");
	put("message", "12:34");
	EXPECT_STR(shell(NULL, "for i in 5 2 7 1 9 3 3; do ledkeyctl text -f 0.$i $i & done; wait"),
		   "");
	EXPECT_STR(get("message"), "12:34");
}

TEST(text_that_comes_meanwhile_shows_afterwards, QUICK)
{
	pid_t notice;

	start("tm1637", "tm1637-clock");
	notice = launch("text --for 1 1");
	put("message", "2");
	settle();
	EXPECT_STR(get("message"), "1");
	tool_finish(notice, 0);
	EXPECT_STR(get("message"), "2");

	/* A stream waits, so it does not make the notice flicker */
	notice = launch("text --for 1 1");
	put("refresh_ms", "0");
	sim("clear");
	tool_launch("sh -c 'echo 3 | ledkeyctl text'");
	sleep_ms(500);
	EXPECT_EQ(look()->traffic.clocks, 0);
	tool_finish(notice, 0);
	sleep_ms(150);
	EXPECT_STR(get("message"), "3");
}

TEST(puts_a_frame_back_without_its_icons, QUICK)
{
	start("tm1638", "tm1638-8key");
	put("frame", "1 2");
	put(":red:indicator-1/brightness", "1");
	shell(NULL, "ledkeyctl text --for 0.1 88");
	EXPECT_STR(pins(0, 2), "101 02");
	put(":red:indicator-1/brightness", "0");
	settle();
	EXPECT_STR(pins(0, 2), "01 02");
}

TEST(plain_text_beside_a_clock_says_how_to_stay, QUICK)
{
	pid_t clock = start_clock(0);

	tool_expect("ledkeyctl text 7", 0, "add --for SECONDS or stop the clock");
	EXPECT_STR(tool_film(tool_launch("sleep 1"), 4, ""), "07 00 00 00;");
	kill(clock, SIGKILL);
	waitpid(clock, NULL, 0);
	EXPECT_STR(shell(NULL, "ledkeyctl text 7"), "");
}

TEST(reaches_the_clock_after_a_reload_of_the_driver, SLOW)
{
	start_clock(59);
	remove_device("tm1637-clock");
	start(NULL, "tm1637-clock");
	sleep_ms(58000);
	tool_finish(launch("text --for 5 7"), 0);
	settle();
	EXPECT_STR(get("message"), "12:36");
}
