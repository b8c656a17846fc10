// SPDX-License-Identifier: GPL-2.0-only
/*
 * The questions about a dot matrix. Each chip drives one block of it, with its grids and its
 * segments in order, so only their directions and the order of the blocks are unknown.
 */
#include <stdio.h>
#include <string.h>

#include "ledkeyctl/learn/interview.h"
#include "ledkeyctl/learn/learn.h"
#include "ledkeyctl/matrix/picture.h"
#include "lib/dt/tree.h"

#define ALL	(~0U)
#define OUT_OF_ORDER \
	"If your answers were right, the lines are wired out of order, which no overlay describes"

static unsigned int count_chips(const struct lesson *lesson)
{
	return lesson->num_grids / lesson->display->chip->geometry->grids;
}

/* Add an LED to @frame, by its place among those that the mode has. ALL stands for each. */
static void light(const struct lesson *lesson, u16 *frame, unsigned int chip, unsigned int grid,
		  unsigned int segment)
{
	unsigned int per_chip = lesson->display->chip->geometry->grids;
	unsigned int g, s, grids_before = 0, segments_before;

	for (g = 0; g < lesson->num_grids; g++) {
		grids_before = g % per_chip ? grids_before + !!lesson->mask[g - 1] : 0;
		if ((chip != ALL && chip != g / per_chip) || (grid != ALL && grid != grids_before))
			continue;

		for (s = 0; s < LEDKEY_MAX_SEGMENTS; s++) {
			segments_before = __builtin_popcount(lesson->mask[g] & (BIT(s) - 1));
			if (segment == ALL || segment == segments_before)
				frame[g] |= lesson->mask[g] & BIT(s);
		}
	}
}

/* Each of @choices has the words for one answer, and the last is NULL. Returns the index. */
static unsigned int ask_choice(const u16 *frame, const char *question, const char * const *choices)
{
	const char *answer = answer_without_blanks(interview_ask(frame, question));
	unsigned int i;

	if (answer_is(answer, NOTHING))
		interview_give_up("nothing was written, as " ALL_DARK);
	for (i = 0; choices[i]; i++)
		if (answer_is(answer, choices[i]))
			return i;

	interview_reject("That is not one of the choices.");
}

static void ask_corner(const struct lesson *lesson, struct dot_matrix *matrix)
{
	static const char * const corners[] = {
		"tl topleft top-left upperleft", "tr topright top-right upperright",
		"bl bottomleft bottom-left lowerleft", "br bottomright bottom-right lowerright",
		NULL
	};
	u16 frame[LEDKEY_MAX_GRIDS] = { };
	unsigned int corner;

	light(lesson, frame, ALL, 0, 0);
	corner = ask_choice(frame,
			    format("One dot is lit%s. In which corner?\n%s",
				   count_chips(lesson) > 1 ? " in each block" : "",
				   "  tl  top left       tr  top right\n"
				   "  bl  bottom left    br  bottom right\n"
				   "  -   nothing is lit"), corners);
	matrix->from_right = corner % 2;
	matrix->from_bottom = corner / 2;
}

static void ask_direction(const struct lesson *lesson, struct dot_matrix *matrix)
{
	static const char * const ways[] = { "h horizontal row", "v vertical column", NULL };
	u16 frame[LEDKEY_MAX_GRIDS] = { };

	light(lesson, frame, 0, 0, ALL);
	matrix->grids_are_columns =
		ask_choice(frame, "A line is lit. Is it horizontal or vertical? h or v", ways);
}

static void ask_first_block(const struct lesson *lesson, struct dot_matrix *matrix)
{
	static const char * const ends[] = {
		[END_LEFT] = "l left", [END_RIGHT] = "r right", [END_TOP] = "t top",
		[END_BOTTOM] = "b bottom", NULL
	};
	u16 frame[LEDKEY_MAX_GRIDS] = { };

	light(lesson, frame, 0, ALL, ALL);
	matrix->first_block = ask_choice(frame, "One block is lit. At which end?\n"
					 "  left, right, top or bottom", ends);
}

/* The size in the running node, or else all that the mode has */
static void take_size(const struct lesson *lesson, struct dot_matrix *matrix)
{
	bool transposed = dt_has(lesson->tree, lesson->node, "transposed");
	unsigned int grid = 0, grids, segments;

	while (!lesson->mask[grid])
		grid++;
	segments = dt_u32(lesson->tree, lesson->node, transposed ? "matrix-height" : "matrix-width",
			  __builtin_popcount(lesson->mask[grid]));
	grids = dt_u32(lesson->tree, lesson->node, transposed ? "matrix-width" : "matrix-height",
		       lesson->panel.mode_grids);

	matrix->width = matrix->grids_are_columns ? grids : segments;
	matrix->height = matrix->grids_are_columns ? segments : grids;
}

static void ask_size(const struct lesson *lesson, struct dot_matrix *matrix)
{
	unsigned int width, height;
	const char *answer;
	char extra;

	answer = interview_ask(lesson->mask,
			       format("How many columns and rows has %s? Enter for %ux%u",
				      count_chips(lesson) > 1 ? "each block" : "it", matrix->width,
				      matrix->height));
	if (!*answer)
		return;
	if (sscanf(answer, "%3u%*[^0-9]%3u%c", &width, &height, &extra) != 2 || !width || !height)
		interview_reject("Give two numbers, as in 8x8.");

	/* Shops name the rows first */
	if (width > matrix->width || height > matrix->height) {
		unsigned int rows = width;

		width = height;
		height = rows;
	}
	if (width > matrix->width || height > matrix->height)
		interview_reject("The chip has lines for at most %ux%u. %s", matrix->width,
				 matrix->height, learn_other_modes(lesson) ?: "");

	matrix->width = width;
	matrix->height = height;
}

/* An F looks different in each of the eight ways to turn and mirror it */
static void confirm(const struct lesson *lesson, const struct dot_matrix *matrix)
{
	bool first_is_last = matrix->first_block == END_RIGHT || matrix->first_block == END_BOTTOM;
	struct picture letter = picture_new(matrix->width, matrix->height);
	u16 frame[LEDKEY_MAX_GRIDS] = { };
	unsigned int x, y, column, row;
	const char *question, *answer;

	for (y = 0; y < letter.height; y++) {
		for (x = 0; x < letter.width; x++) {
			if (x && y && (y != (letter.height - 1) / 2 || x > letter.width / 2))
				continue;
			picture_light(&letter, x, y);
			column = matrix->from_right ? letter.width - 1 - x : x;
			row = matrix->from_bottom ? letter.height - 1 - y : y;
			light(lesson, frame, first_is_last ? count_chips(lesson) - 1 : 0,
			      matrix->grids_are_columns ? column : row,
			      matrix->grids_are_columns ? row : column);
		}
	}

	question = format("Is there an F at the top left, like this?\n%sy or n", letter.rows);
	answer = interview_ask_optional(frame, question);
	if (answer && answer_is(answer, "n no"))
		interview_give_up("nothing was written. " OUT_OF_ORDER);
	if (answer && *answer && !answer_is(answer, "y yes"))
		interview_reject("That is not one of the choices.");
}

void learn_matrix(struct lesson *lesson)
{
	bool has_size = is_matrix(lesson->display), is_chain = count_chips(lesson) > 1;
	unsigned int number = 0, total = 3 + is_chain + !has_size;
	struct dot_matrix *matrix = &lesson->panel.matrix;

	interview_progress("matrix", ++number, total);
	ask_corner(lesson, matrix);
	interview_progress("matrix", ++number, total);
	ask_direction(lesson, matrix);
	if (is_chain) {
		interview_progress("matrix", ++number, total);
		ask_first_block(lesson, matrix);
	}

	take_size(lesson, matrix);
	if (!has_size) {
		interview_progress("matrix", ++number, total);
		ask_size(lesson, matrix);
	}
	interview_progress("matrix", ++number, total);
	confirm(lesson, matrix);
}
