// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl text and clock on a dot matrix. What the driver draws itself is the reference. */
#include "matrices.h"
#include "test-tool.h"

static const struct matrix *board;

static void start_board(const char *name)
{
	board = find_matrix(name);
	start_matrix(board, name);
}

static const char *picture_of(const char *text)
{
	put("message", text);

	return matrix_picture(board);
}

/* Each picture in the next @ms */
static const char *film(unsigned int ms)
{
	const char *all = "", *before = "", *now;
	u64 end = now_ms() + ms;

	for (; now_ms() < end; sleep_ms(20), before = now) {
		do
			now = matrix_picture(board);
		while (caught_mid_picture());
		if (strcmp(now, before))
			all = format("%s%s;", all, now);
	}

	return all;
}

/* The pictures of the driver's scroll, up to the one whose last column is the text's */
static const char *scroll_of(const char *text, unsigned int columns)
{
	const char *all = "";
	unsigned int step;

	put("scroll_step_ms", "100000");
	put("message", text);
	for (step = 0; step + board->width <= columns; step++) {
		all = format("%s%s;", all, matrix_picture(board));
		put("scroll_step_ms", "100000");
	}
	put("message", "\n");
	put("scroll_step_ms", "60");

	return all;
}

TEST(clock_page_and_notice, QUICK)
{
	const char *time, *page, *notice;
	pid_t tool;

	start_board("max7219-fc16");
	time = picture_of("12:34");
	/* Seven characters, though only five digits fit */
	page = picture_of("1.2.3.4");
	notice = picture_of("Hi");
	shell(NULL, "echo 1.2.3.4 >/tmp/page");
	tool_set_time(12, 34, 0);
	tool_launch("ledkeyctl clock --page /tmp/page --every 1");
	sleep_ms(200);
	EXPECT_STR(film(2000), format("%s;%s;%s;", time, page, time));

	tool = tool_launch("ledkeyctl text --for 2 Hi");
	sleep_ms(200);
	EXPECT_STR(film(1500), format("%s;", notice));
	tool_finish(tool, 0);
	EXPECT_STR(matrix_picture(board), time);
}

TEST(a_long_page_scrolls_by_columns, QUICK)
{
	const char *scroll, *time;

	start_board("max7219-fc16");
	time = picture_of("12:34");
	scroll = scroll_of("1234567", 7 * 6 - 1);
	shell(NULL, "echo 1234567 >/tmp/page");
	tool_set_time(12, 34, 0);
	tool_launch("ledkeyctl clock --page /tmp/page --every 1");
	sleep_ms(200);
	EXPECT_STR(film(2300), format("%s;%s%s;", time, scroll, time));
}

TEST(the_colon_blinks_in_place, SLOW)
{
	const char *lit, *dark;

	start_board("max7219-fc16");
	lit = picture_of("12:34");
	dark = picture_of("12 34");
	tool_set_time(12, 34, 0);
	tool_launch("ledkeyctl clock --blink");
	sleep_ms(200);
	EXPECT_STR(film(1000), format("%s;%s;%s;", lit, dark, lit));
}

TEST(a_narrow_matrix_scrolls_the_time, SLOW)
{
	const char *scroll;
	pid_t tool;
	int before;

	start_board("aip1640-8x16");
	scroll = scroll_of("12:34", 4 * 6 + 1);
	tool_set_time(12, 34, 0);
	tool = tool_launch("ledkeyctl clock");
	EXPECT_HAS(film(3500), scroll);
	before = tool_status(tool, "voluntary_ctxt_switches");
	sleep_ms(2000);
	EXPECT_EQ(tool_status(tool, "voluntary_ctxt_switches"), before);
}

TEST(right_once_and_a_picture_under_a_notice, SLOW)
{
	const char *scroll, *right;

	start_board("max7219-fc16");
	/* A glyph of 8 dark columns, and 9 spaces of 1, each with a dark column after it */
	put("font", "01 00 00 00 00 00 00 00 00");
	right = picture_of("\001         0");
	put("message", "8");
	shell(NULL, "ledkeyctl text --right 0");
	EXPECT_STR(matrix_picture(board), right);
	shell(NULL, "ledkeyctl text --for 0.1 Hi");
	EXPECT_STR(matrix_picture(board), right);

	scroll = scroll_of("1234567", 7 * 6 - 1);
	tool_launch("ledkeyctl text --once 1234567");
	EXPECT_HAS(film(1500), scroll);
	shell(NULL, "ledkeyctl text 1234567");
	EXPECT_STR(get("message"), "1234567");
}

/* The driver draws the T on the left, and the tool the one on the right */
TEST(text_is_in_the_middle_of_a_tall_matrix, QUICK)
{
	const char *margin = "........\n........\n........\n........\n";

	start("cms1640", "matrix-tall");
	EXPECT_STR(shell(NULL, "ledkeyctl draw | head -n 5"), format("%s#####...\n", margin));
	shell(NULL, "ledkeyctl text --right T");
	EXPECT_STR(shell(NULL, "ledkeyctl draw | head -n 5"), format("%s...#####\n", margin));
}
