// SPDX-License-Identifier: GPL-2.0-only
#include <fnmatch.h>
#include <signal.h>
#include <stdarg.h>
#include <sys/wait.h>

#include "harness.h"

#define EXIT_SKIP	77
#define TIMEOUT_S	900	/* of guest time; the host has a limit too */

static struct test *tests, **last_test = &tests;

void register_test(struct test *test)
{
	*last_test = test;
	last_test = &test->next;
}

void note(const char *fmt, ...)
{
	va_list args;

	fputs("# ", stdout);
	va_start(args, fmt);
	vprintf(fmt, args);
	va_end(args);
	putchar('\n');
}

void skip(const char *why)
{
	snprintf(shared->skip_reason, sizeof(shared->skip_reason), "%s", why);
	exit(EXIT_SKIP);
}

/* Returns the exit status of @fn, run in a process group of its own */
static int isolated(void (*fn)(const void *row), const void *row, const struct condition *condition)
{
	pid_t child = fork();
	int status;

	if (!child) {
		setpgid(0, 0);
		alarm(TIMEOUT_S);
		if (condition)
			enter_condition(condition);
		fn(row);
		exit(0);
	}

	waitpid(child, &status, 0);
	kill(-child, SIGKILL);
	if (WIFSIGNALED(status))
		note("%s", WTERMSIG(status) == SIGALRM ? "timed out" : strsignal(WTERMSIG(status)));

	return WIFEXITED(status) ? WEXITSTATUS(status) : 1;
}

static void tear_down(const void *unused)
{
	exit(!clear_rig());
}

static bool kernel_is_well(void)
{
	static const char * const alarms[] = {
		"WARNING:", "BUG:", "Oops", "UBSAN:", "INFO:", "cut here", "Call trace:",
		"suspected memory leak",
	};
	static int log = -1;
	char *text, *line;
	size_t i;

	if (log < 0)
		log = open_kernel_log(false);
	text = read_kernel_log(log, "");

	for (i = 0; i < ARRAY_SIZE(alarms); i++) {
		if (!strstr(text, alarms[i]))
			continue;
		text = strstr(text, alarms[i]);
		while ((line = strsep(&text, "\n")))
			note("kernel: %s", line);
		return false;
	}

	return true;
}

static bool run_one(unsigned int number, const char *name, const struct test *test, const void *row,
		    const struct condition *condition)
{
	int status = isolated(test->run, row, condition);
	bool clean = !isolated(tear_down, NULL, NULL);
	bool ok = kernel_is_well() && clean && (!status || status == EXIT_SKIP);

	printf("%sok %u - %s%s%s\n", ok ? "" : "not ", number, name,
	       ok && status ? " # SKIP " : "", ok && status ? shared->skip_reason : "");

	return ok;
}

struct selection {
	const char *pattern;
	bool run;
	unsigned int count;
	unsigned int failures;
};

static void consider(struct selection *selection, const struct test *test, const void *row,
		     const struct condition *condition)
{
	const char *file = strstr(test->file, "test-") + strlen("test-");
	char name[128];

	snprintf(name, sizeof(name), "%.*s/%s%s%s%s%s", (int)strcspn(file, "."), file, test->name,
		 row ? "/" : "", row ? *(const char * const *)row : "", condition ? "+" : "",
		 condition ? condition->name : "");
	if (fnmatch(selection->pattern, name, FNM_EXTMATCH))
		return;

	selection->count++;
	if (selection->run)
		selection->failures += !run_one(selection->count, name, test, row, condition);
}

/* The chip, key and fault tests run again under each condition, for each kind of bus */
static bool runs_under_conditions(const struct test *test, const void *row)
{
	return (test->rows != chips || stands_for_its_bus(row)) &&
	       !fnmatch("*/test-@(chips|keys|faults).c", test->file, FNM_EXTMATCH);
}

/*
 * The kernel's command line can split a suite in two. "part=rest" is the tests of
 * chips whose kind of bus another chip stands for, and those of awkward controllers
 * and wiring, which take long. "part=kinds" is all others.
 */
static bool is_in_part(const struct test *test, const void *row)
{
	bool is_rest = (test->rows == chips && !stands_for_its_bus(row)) ||
		       !fnmatch("*/test-@(controllers|wiring).c", test->file, FNM_EXTMATCH);
	const char *part = getenv("part");

	return !part || is_rest == !strcmp(part, "rest");
}

/* test-second-sources.c stands in for these tests on a chip that copies another */
static bool is_repetition(const struct test *test, const void *row)
{
	return test->rows == chips && original_of(row) &&
	       !fnmatch("*/test-@(chips|keys|faults|controllers|wiring).c", test->file,
			FNM_EXTMATCH);
}

/* These rows only vary what doctor reads from sysfs, so on 32 bits the first stands for all */
static bool is_left_to_64_bits(const struct test *test, const void *row)
{
	return sizeof(long) == 4 && row != test->rows &&
	       !fnmatch("@(asks_the_driver|knows_spi_and_i2c|with_a_layout_for_tm16xx)", test->name,
			FNM_EXTMATCH);
}

static void consider_row(struct selection *selection, const struct test *test, const void *row,
			 bool conditional)
{
	size_t i;

	if (!is_in_part(test, row) || is_repetition(test, row) || is_left_to_64_bits(test, row))
		return;
	if (!conditional)
		consider(selection, test, row, NULL);
	else if (runs_under_conditions(test, row))
		for (i = 0; i < num_conditions; i++)
			consider(selection, test, row, &conditions[i]);
}

static void select_tests(const char *suite, struct selection *selection)
{
	bool conditional = !strcmp(suite, "conditions");
	const struct test *test;
	size_t i;

	for (test = tests; test; test = test->next) {
		if (strcmp(test->suite, conditional ? "main" : suite))
			continue;
		if (!test->rows)
			consider_row(selection, test, NULL, conditional);

		for (i = 0; test->rows && i < *test->num_rows; i++) {
			const void *row = test->rows + i * test->row_size;

			if (test->applies(row))
				consider_row(selection, test, row, conditional);
		}
	}
}

/* @pattern may match anywhere in a name, or after a "^" only at its start */
int run_tests(const char *suite, const char *pattern)
{
	struct selection plan = {
		.pattern = *pattern == '^' ? format("%s*", pattern + 1) : format("*%s*", pattern),
	};
	struct selection run = { .pattern = plan.pattern, .run = true };

	select_tests(suite, &plan);
	printf("1..%u\n", plan.count);
	select_tests(suite, &run);

	return !!run.failures;
}
