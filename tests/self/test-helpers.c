// SPDX-License-Identifier: GPL-2.0-only
/* The helpers of the tests must be able to fail too */
#include <fcntl.h>
#include <sys/wait.h>

#include "harness.h"

static void crash_the_shell(void)
{
	int status;

	shell(&status, "kill -SEGV $$");
}

static void crash_a_command(void)
{
	int status;

	shell(&status, "sh -c 'kill -SEGV $$'; exit $?");
}

static void read_a_keypad_that_is_gone(void)
{
	int keypad;

	start("cms1628", "cms1628");
	keypad = open_keypad("cms1628");
	remove_device("cms1628");
	key_events(keypad, 0);
}

static const struct mishap {
	const char *name;
	void (*cause)(void);
} mishaps[] = {
	{ "crashed-shell", crash_the_shell },
	{ "crashed-command", crash_a_command },
	{ "unreadable-keypad", read_a_keypad_that_is_gone },
};

TABLE_TEST(fail_the_test, QUICK | ARMHF, mishaps)
{
	int status;

	if (!fork()) {
		dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
		row->cause();
		exit(0);
	}
	wait(&status);
	EXPECT_EQ(status, 1 << 8);
}
