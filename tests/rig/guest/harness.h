/* SPDX-License-Identifier: GPL-2.0-only */
/* Each test runs in a process of its own. Any violation or kernel warning fails it. */
#ifndef HARNESS_H
#define HARNESS_H

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "rig.h"

struct test {
	const char *file;
	const char *suite;
	const char *name;
	void (*run)(const void *row);
	/* A table to run it on, whose rows start with their name */
	const void *rows;
	size_t row_size;
	const size_t *num_rows;
	bool (*applies)(const void *row);
	struct test *next;
};

void register_test(struct test *test);
int run_tests(const char *suite, const char *pattern);

#define REGISTER(_suite, _name, ...)							\
	static void __attribute__((__constructor__)) register_##_name(void)		\
	{										\
		static struct test test = { __FILE__, _suite, #_name, __VA_ARGS__ };	\
											\
		register_test(&test);							\
	}

#define SUITE_TEST(suite, name)								\
	static void test_##name(const void *row);					\
	REGISTER(suite, name, test_##name)						\
	static void test_##name(const void *row)

#define TEST(name)	SUITE_TEST("main", name)

/* Runs once for each @row of @table for which @condition holds */
#define SUITE_ROWS(suite, name, table, count, row, condition)				\
	static void test_##name(typeof(&(table)[0]) row);				\
	static void run_##name(const void *any)						\
	{										\
		test_##name(any);							\
	}										\
	static bool applies_##name(const void *any)					\
	{										\
		typeof(&(table)[0]) row = any;						\
											\
		return row && (condition);						\
	}										\
	REGISTER(suite, name, run_##name, table, sizeof((table)[0]), &(count), applies_##name) \
	static void test_##name(typeof(&(table)[0]) row)

#define CHIP_TEST(name, condition)	SUITE_ROWS("main", name, chips, num_chips, chip, condition)
#define BOARD_TEST(name, condition) \
	SUITE_ROWS("main", name, boards, num_boards, board, condition)

#define SUITE_TABLE(suite, name, table)							\
	static const size_t count_##name = ARRAY_SIZE(table);				\
	SUITE_ROWS(suite, name, table, count_##name, row, true)

#define TABLE_TEST(name, table)		SUITE_TABLE("main", name, table)

const struct chip *original_of(const struct chip *chip);

__noreturn void skip(const char *why);
__printf(1, 2) void note(const char *fmt, ...);

#endif
