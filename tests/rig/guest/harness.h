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

/* Where a test runs. Each has QUICK or SLOW, which run it on Linux 6.12 for arm64. */
enum tag {
	QUICK = BIT(0),		/* in "make test" */
	SLOW = BIT(1),		/* only in "make test-all" */
	ARMHF = BIT(2),		/* also on Linux 6.1 for armhf */
	KASAN = BIT(3),		/* also on the debug kernel */
	AWKWARD = BIT(4),	/* also under each of the conditions in rig.c */

	/* Only for a test of each chip; chip-tags.c says on which chips it runs where */
	TABLES = BIT(5),	/* it reads each chip's own tables, so no chip stands for another */
	COPIES = BIT(6),	/* also on second sources */
};

struct test {
	const char *file;
	/* In place of tags, for a test that needs a guest which was prepared for it */
	const char *suite;
	unsigned int tags;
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
int run_tests(const char *place, const char *pattern);

#define REGISTER(_suite, _tags, _name, ...)						\
	static void __attribute__((__constructor__)) register_##_name(void)		\
	{										\
		static struct test test = { __FILE__, _suite, _tags, #_name, __VA_ARGS__ }; \
											\
		register_test(&test);							\
	}

#define ONCE(suite, tags, name)								\
	static void test_##name(const void *row);					\
	REGISTER(suite, tags, name, test_##name)					\
	static void test_##name(const void *row)

/* Runs once for each @row of @table for which @condition holds */
#define EACH_ROW(suite, tags, name, table, count, row, condition)			\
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
	REGISTER(suite, tags, name, run_##name, table, sizeof((table)[0]), &(count),	\
		 applies_##name)							\
	static void test_##name(typeof(&(table)[0]) row)

#define WHOLE_TABLE(suite, tags, name, table)						\
	static const size_t count_##name = ARRAY_SIZE(table);				\
	EACH_ROW(suite, tags, name, table, count_##name, row, true)

#define TEST(name, tags)		ONCE(NULL, tags, name)
#define TABLE_TEST(name, tags, table)	WHOLE_TABLE(NULL, tags, name, table)
#define ROWS_TEST(name, tags, table, count, row) \
	EACH_ROW(NULL, tags, name, table, count, row, true)
#define CHIP_TEST(name, tags, condition) \
	EACH_ROW(NULL, tags, name, chips, num_chips, chip, condition)
#define BOARD_TEST(name, tags, condition) \
	EACH_ROW(NULL, tags, name, boards, num_boards, board, condition)

#define SUITE_TEST(suite, name)		ONCE(suite, 0, name)
#define SUITE_TABLE(suite, name, table)	WHOLE_TABLE(suite, 0, name, table)
#define SUITE_ROWS(suite, name, table, count, row) \
	EACH_ROW(suite, 0, name, table, count, row, true)

const struct chip *original_of(const struct chip *chip);
unsigned int tags_on_chip(unsigned int tags, const struct chip *chip);
bool stands_for_its_bus(const struct chip *chip);

void show_progress(unsigned int step);
__noreturn void skip(const char *why);
__printf(1, 2) void note(const char *fmt, ...);

#endif
