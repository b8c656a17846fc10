// SPDX-License-Identifier: GPL-2.0-only
/* "make demo": the panel is drawn from the simulated chip's RAM and nothing else */
#include "../tools/ledkeyctl/keys.h"
#include "../tests/guest/harness.h"

#define DARK	237	/* of the terminal's 256 colours */

static bool colorful;
static unsigned int drawn_lines;

/* Without colours, only what is lit is drawn */
static void stroke(bool lit, unsigned int color, const char *shape, int width)
{
	if (colorful)
		printf("\033[38;5;%um%s\033[0m", lit ? color : DARK, shape);
	else
		printf("%*s", width, lit ? shape : "");
}

static unsigned int red(const struct board *board, const struct sim_chip_report *chip)
{
	return 16 + 36 * (1 + 4 * chip->level / find_chip(board->chip)->levels);
}

static void draw_digit_row(u8 glyph, unsigned int row, unsigned int color, char mark)
{
	/* For each row, the left, middle and right segment, from 1 */
	static const u8 parts[5][3] = {
		{ 0, 1, 0 }, { 6, 0, 2 }, { 0, 7, 0 }, { 5, 0, 3 }, { 0, 4, 0 }
	};
	unsigned int i;

	for (i = 0; i < 3; i++) {
		if (parts[row][i])
			stroke(glyph & BIT(parts[row][i] - 1), color, i == 1 ? "━━" : "┃",
			       i == 1 ? 2 : 1);
		else
			printf("%s", i == 1 ? "  " : " ");
	}

	if (mark == ':' ? row % 2 : mark == '.' && row == 4)
		stroke(glyph & 0x80, color, "●", 1);
	else
		putchar(' ');
}

static void draw(const struct board *board, const char *caption)
{
	struct sim_chip_report chip = *first_chip();
	unsigned int row, i, width = board_width(board);
	const char *gap = width > 12 ? "" : " ";

	/* Draw over the last picture */
	if (colorful && drawn_lines)
		printf("\033[%uA\033[J", drawn_lines);
	drawn_lines = 8 + !!board->red_seg;

	printf("%s\n", caption);
	for (i = 0; i < width && board->red_seg; i++) {
		bool green = board->green_seg && chip.pins[i] & BIT(board->green_seg - 1);

		printf("  %s", gap);
		stroke(chip.level && (green || chip.pins[i] & BIT(board->red_seg - 1)),
		       green ? 46 : red(board, &chip), "●", 1);
		fputs(i + 1 < width ? "  " : "\n", stdout);
	}

	for (row = 0; row < 5; row++) {
		for (i = 0; i < width; i++) {
			fputs(gap, stdout);
			draw_digit_row(board_glyph(board, &chip, i), row, red(board, &chip),
				       board->digits[i] == board->colon_grid ? ':' :
				       board->points ? '.' : 0);
		}
		putchar('\n');
	}
	printf(" level %u, RAM %s\n\n", chip.level, pins(0, find_chip(board->chip)->grids));
}

static void echo(const struct board *board, const char *file, const char *text, unsigned int ms)
{
	put(file, text);
	settle();
	draw(board, format("$ echo %s > %s", strchr(text, ' ') ? format("'%s'", text) : text,
			   attribute(file)));
	sleep_ms(ms);
}

static void tap(const struct board *board, unsigned int number)
{
	const u8 *key = board->keys[number - 1];

	sim("press 0 %u %u", key[0] - 1, key[1] - 1);
	sleep_ms(200);
	sim("release 0 %u %u", key[0] - 1, key[1] - 1);
	sleep_ms(200);
}

static void print_key_events(const struct board *board, unsigned int number)
{
	const struct display *display = display_find(NULL);
	int fd = keys_open(display);
	unsigned int i;
	struct key key;

	tap(board, number);
	for (i = 0; i < 2; i++) {
		alarm(5);
		EXPECT(keys_read(display, fd, &key));
		printf("%s: row %u column %u %s %s\n", display_evdev(display), key.row, key.col,
		       key_name(key.code), key.pressed ? "pressed" : "released");
	}
	alarm(0);
	close(fd);
}

static void scroll(const struct board *board)
{
	const char *text = format("%-*s", board_width(board) + 2, "HELLO 2026");
	const char *shown;
	unsigned int steps = 0;

	put("scroll_step_ms", "300");
	echo(board, "message", text, 0);
	for (shown = board_glyphs(board); steps < (colorful ? strlen(text) : 3); sleep_ms(20)) {
		if (!strcmp(board_glyphs(board), shown))
			continue;
		shown = board_glyphs(board);
		draw(board, "Text that does not fit scrolls");
		steps++;
	}
	put("scroll_step_ms", "500");
}

static const struct board *find_demo_board(const char *name)
{
	colorful = !strcmp(getenv("interactive") ?: "", "1");

	return find_board(name);
}

static int run_demo(const char *name)
{
	const struct board *board = find_demo_board(name);
	unsigned int level = find_chip(board->chip)->levels;

	start(board->chip, board->name);
	printf("ledkey on a stock kernel, with a simulated %s\n\n", board->name);

	echo(board, "message", "1234", 1200);
	scroll(board);
	drawn_lines = 0;
	if (board->red_seg)
		echo(board, ":red:indicator-2/brightness", "1", 600);
	echo(board, "message",
	     board->colon_grid ? "12:34" : board->points ? "21.5°" : "21°C", 900);
	while ((level /= 2))
		echo(board, "brightness", format("%u", level), 600);
	echo(board, "brightness", get("max_brightness"), 300);

	if (board_keys(board)) {
		puts("Pressing key 2 of the simulated panel:");
		print_key_events(board, 2);
	} else {
		puts("This panel has no keys.");
	}
	printf("\nBroken datasheet rules: %u\n", look()->violations);

	if (colorful)
		printf("\nNow try it yourself. \"exit\" ends the demo.\n\n%s%s\n",
		       "  echo 3.14 > message; panel\n  echo 2 > brightness; panel\n  ledkeyctl --help\n",
		       board_keys(board) ? "  press 3\n" : "");

	return !!look()->violations;
}

static int run_panel(const char *name)
{
	settle();
	draw(find_demo_board(name), "");

	return 0;
}

static int run_press(const char *name, const char *number)
{
	const struct board *board = find_demo_board(name);

	if (!board_keys(board))
		fail(EXIT_FAILED, "this panel has no keys");
	print_key_events(board, parse_number(number, "the key", 1, board_keys(board)));

	return 0;
}

int main(int argc, char **argv)
{
	rig_init();

	if (argc == 3 && !strcmp(argv[1], "play"))
		return run_demo(argv[2]);
	if (argc == 3 && !strcmp(argv[1], "panel"))
		return run_panel(argv[2]);
	if (argc == 4 && !strcmp(argv[1], "press"))
		return run_press(argv[2], argv[3]);

	fail(EXIT_USAGE, "usage: demo play NAME | panel NAME | press NAME KEY");
}
