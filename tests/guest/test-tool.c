// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl, but for "learn" and "doctor" */
#include <signal.h>
#include <sys/wait.h>
#include <time.h>

#include "harness.h"

static pid_t launch(const char *command)
{
	pid_t child = fork();

	if (!child)
		exit(execl("/bin/sh", "sh", "-c", format("exec %s >/tmp/output", command), NULL));

	return child;
}

static const char *finish(pid_t child, int wanted)
{
	int status;

	waitpid(child, &status, 0);
	EXPECT_EQ(status, wanted << 8);

	return get("/tmp/output");
}

/* Each picture that the first @grids grids show until @child ends, after the one before it */
static const char *film(pid_t child, unsigned int grids, const char *before)
{
	siginfo_t ended = { };
	const char *all = "", *now;

	do {
		waitid(P_PID, child, &ended, WEXITED | WNOHANG | WNOWAIT);
		now = pins(0, grids);
		if (strcmp(now, before))
			all = format("%s%s;", all, now);
		before = now;
		sleep_ms(20);
	} while (!ended.si_pid);

	return all;
}

static void expect_exit(const char *command, int wanted, const char *message)
{
	int status;

	EXPECT_HAS(shell(&status, "%s", command), message);
	EXPECT_EQ(status, wanted);
}

static const struct misuse {
	const char *name, *command;
	int status;
	const char *message;
} misuses[] = {
	{ "help", "ledkeyctl --help", 0, "usage: ledkeyctl" },
	{ "version", "ledkeyctl -V", 0, "ledkeyctl 1." },
	{ "nothing", "ledkeyctl", 2, "usage: ledkeyctl" },
	{ "command", "ledkeyctl frobnicate", 2, "no command \"frobnicate\"" },
	{ "option", "ledkeyctl list --right", 2, "\"list\" has no option -r" },
	{ "arguments", "ledkeyctl brightness 1 2", 2, "too many arguments" },
	{ "level", "ledkeyctl brightness 9", 2, "from 0 to 8, not \"9\"" },
	{ "label", "ledkeyctl -d other text 1", 3,
	  "no display is called \"other\"; there is: display" },
	{ "utf-16", "printf '\\377\\3761\\0' | ledkeyctl text", 1, "UTF-16" },
	{ "long", "ledkeyctl text $(seq 1200)", 1, "longer than 4000 bytes" },
	{ "no-keys", "ledkeyctl keys", 1, "has no keys: its chip scans none" },
	{ "learn-overwrite", "ledkeyctl learn /init", 1, "/init: File exists" },
};

TABLE_TEST(exit_status_and_cause, misuses)
{
	start("cms6932", "cms6932");
	put("message", "1234");
	expect_exit(row->command, row->status, row->message);
	EXPECT_STR(pins(0, 4), "06 5b 4f 66");
}

TEST(finds_the_only_display)
{
	expect_exit("ledkeyctl list", 3, "no display found");
	start("tm1638", "tm1638-8key");
	EXPECT_HAS(shell(NULL, "ledkeyctl list"),
		   "display\ttitanmec,tm1638\t8 digits\t8 icons\t/dev/input/event");
	shell(NULL, "ledkeyctl text 1");

	use_panel("sim", 1);
	sim("wire tm1637 5 6");
	start(NULL, "tm1637-second");
	EXPECT_EQ(count_lines(shell(NULL, "ledkeyctl list")), 2);
	expect_exit("ledkeyctl text 8", 3, "choose one with -d: second, display");
	shell(NULL, "ledkeyctl -d second text 8");
	EXPECT_STR(pins(0, 4), "00 00 00 7f");

	sim("unplug 0");
	expect_exit("ledkeyctl -d second text 1", 1, "second: the chip does not answer");
}

TEST(without_permission)
{
	start("cms1628", "cms1628");
	EXPECT_EQ(setuid(1000), 0);
	expect_exit("ledkeyctl text 1", 4, "join the group \"ledkey\"");
	expect_exit("ledkeyctl keys", 4, "permission denied");
}

TEST(text)
{
	start("cms1628", "cms1628");
	shell(NULL, "ledkeyctl text 1 2");
	EXPECT_STR(pins(0, 4), "06 00 5b 00");
	shell(NULL, "ledkeyctl text --right -- -1.5");
	EXPECT_STR(pins(0, 4), "00 40 86 6d");
	shell(NULL, "ledkeyctl text -r .5℃");
	EXPECT_STR(pins(0, 4), "80 6d 63 39");
	shell(NULL, "ledkeyctl text -r .5");
	EXPECT_STR(pins(0, 4), "00 00 80 6d");
	shell(NULL, "ledkeyctl text ''");
	EXPECT_STR(pins(0, 4), "00 00 00 00");
}

TEST(text_from_lines)
{
	pid_t tool;

	start("cms1628", "cms1628");
	shell(NULL, "%s", "echo \"echo 1; sleep 1; printf '7\\260\\r\\n'; sleep 1\" >/tmp/lines");
	tool = launch("sh -c 'sh /tmp/lines | ledkeyctl text -r'");
	EXPECT_STR(film(tool, 4, "00 00 00 00"), "00 00 00 06;00 00 07 63;");
	finish(tool, 0);
}

TEST(text_scrolled_once)
{
	pid_t tool;

	start("cms1628", "cms1628");
	tool = launch("ledkeyctl text --once 1234.56");
	EXPECT_STR(film(tool, 4, "00 00 00 00"), "06 5b 4f e6;5b 4f e6 6d;4f e6 6d 7d;");
	finish(tool, 0);
	sleep_ms(2000);
	EXPECT_STR(pins(0, 4), "4f e6 6d 7d");
}

TEST(brightness)
{
	start("cms1628", "cms1628");
	shell(NULL, "ledkeyctl brightness 2");
	settle();
	EXPECT_EQ(first_chip()->level, 2);
	EXPECT_STR(shell(NULL, "ledkeyctl brightness"), "2\n");
}

TEST(keys)
{
	pid_t tool;

	start("cms1628", "salvaged");
	tool = launch("ledkeyctl keys --count 2");
	sleep_ms(500);
	sim("press 0 0 9");
	sleep_ms(100);
	sim("release 0 0 9");
	sim("press 0 1 2");
	sleep_ms(100);
	sim("press 0 0 0");
	EXPECT_STR(finish(tool, 0), "row 0 column 9 KEY_MACRO10 pressed\n"
		   "row 0 column 9 KEY_MACRO10 released\n"
		   "row 1 column 2 unmapped\n"
		   "row 0 column 0 KEY_MACRO1 pressed");
}

TEST(lamp_test)
{
	pid_t tool;

	start("cms1628", "icon-on-grid-6");
	put("message", "77");
	tool = launch("ledkeyctl test");
	EXPECT_STR(film(tool, 6, "07 07 00 00 00 00"),
		   "bff bff bff bff bff bff;06 00 00 00 00 00;00 5b 00 00 00 00;"
		   "00 00 00 00 00 01;07 07 00 00 00 00;");
	EXPECT_HAS(finish(tool, 0), "The icon display::play should be lit.");
}

TEST(lamp_test_puts_all_back_when_stopped)
{
	pid_t tool;

	start("cms1628", "salvaged");
	put("frame", "1 2");
	put("brightness", "0");
	put("::play/trigger", "heartbeat");
	tool = launch("ledkeyctl test");
	sleep_ms(1000);
	EXPECT(!is_dark());

	kill(tool, SIGINT);
	finish(tool, 1);
	EXPECT_HAS(get("::play/trigger"), "[heartbeat]");
	put("::play/brightness", "0");
	settle();
	EXPECT_STR(get("frame"), "01 02 00 00 02 00 00");
	EXPECT(is_dark());
}

static void set_time(unsigned int hour, unsigned int minute, unsigned int second)
{
	struct timespec time = { 1800000000 / 86400 * 86400 + hour * 3600 + minute * 60 + second };

	EXPECT_EQ(clock_settime(CLOCK_REALTIME, &time), 0);
}

static int wakeups(pid_t child)
{
	const char *field = "\nvoluntary_ctxt_switches:";

	return atoi(strstr(get(format("/proc/%d/status", child)), field) + strlen(field));
}

TEST(clock)
{
	int before;
	pid_t tool;

	start("tm1637", "tm1637-clock");
	put("refresh_ms", "0");
	set_time(12, 34, 30);
	tool = launch("ledkeyctl clock");
	sleep_ms(1000);
	EXPECT_STR(pins(0, 4), "06 db 4f 66");

	before = wakeups(tool);
	sleep_ms(28500);
	EXPECT_STR(get("message"), "12:34");
	sleep_ms(600);
	EXPECT_STR(get("message"), "12:35");
	sleep_ms(120000);
	EXPECT_STR(get("message"), "12:37");
	EXPECT_EQ(wakeups(tool) - before, 3);

	set_time(7, 5, 0);
	sleep_ms(100);
	EXPECT_STR(get("message"), "07:05");

	kill(tool, SIGTERM);
	finish(tool, 0);
	EXPECT(is_dark());
}

TEST(clock_formats)
{
	pid_t tool;

	start("fd655", "fd655");
	set_time(12, 34, 0);
	tool = launch("ledkeyctl clock");
	sleep_ms(500);
	EXPECT_STR(get("message"), "1234");
	kill(tool, SIGTERM);
	finish(tool, 0);

	set_time(12, 34, 0);
	launch("ledkeyctl clock -f %M%S");
	sleep_ms(2500);
	EXPECT_STR(get("message"), "3402");
}
