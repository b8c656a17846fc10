// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl draw: the file "pixels" of a matrix */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "ledkeyctl/commands/commands.h"
#include "ledkeyctl/commands/notice.h"
#include "ledkeyctl/matrix/picture.h"
#include "lib/clock-mark.h"
#include "lib/console.h"

#define MAX_FILE	(1024 * 1024)

static void read_picture(struct picture *picture, const char *path)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "r") : stdin;
	const char *name = file == stdin ? "standard input" : path;
	char *data = resize(NULL, MAX_FILE + 1, 1);
	size_t len = file ? fread(data, 1, MAX_FILE + 1, file) : 0;

	if (!file || ferror(file))
		fail(errno == EACCES ? EXIT_DENIED : EXIT_FAILED, "%s: %s", name, strerror(errno));
	if (len > MAX_FILE)
		fail(EXIT_FAILED, "%s is above the limit of 1 MiB; the display is %ux%u", name,
		     picture->width, picture->height);
	picture_parse(picture, name, data, len);
}

static void invert(struct picture *picture)
{
	char *pixel;

	for (pixel = picture->rows; *pixel; pixel++)
		if (*pixel != '\n')
			*pixel = *pixel == PIXEL_LIT ? PIXEL_DARK : PIXEL_LIT;
}

struct drawing {
	struct writer writer;
	struct picture picture;
};

static void send_picture(void *context)
{
	struct drawing *drawing = context;

	writer_send_pixels(&drawing->writer, drawing->picture.rows);
}

static int run_draw(const struct request *request)
{
	const char *seconds = request_option(request, "for");
	unsigned long notice_ms = seconds ? parse_seconds(seconds, "--for") : 0;
	const struct display *display;
	static struct drawing drawing;

	if (seconds && !request->argc)
		fail(EXIT_USAGE, "--for needs a FILE to draw");
	writer_open(&drawing.writer, request->label);
	display = drawing.writer.display;
	if (!is_matrix(display))
		fail(EXIT_FAILED, "%s is not a dot matrix; \"ledkeyctl learn\" can map one",
		     display->label);

	drawing.picture = picture_for(display);
	if (request->argc)
		read_picture(&drawing.picture, request->argv[0]);
	else
		drawing.picture.rows = format("%s\n", display_read(display, "pixels"));
	if (request_option(request, "invert"))
		invert(&drawing.picture);

	if (!request->argc) {
		console_print("%s", drawing.picture.rows);
		return EXIT_OK;
	}

	if (seconds) {
		notice_show(&drawing.writer, notice_ms, send_picture, &drawing);
		notice_wait(&drawing.writer, -1);
	} else {
		if (clock_runs(display, ANY_CLOCK))
			console_warn("a clock runs on %s: add --for SECONDS, or it replaces the picture",
				     display->label);
		send_picture(&drawing);
	}

	return drawing.writer.failed || interrupted() ? EXIT_FAILED : EXIT_OK;
}

const struct command draw_command = {
	.name = "draw",
	.arguments = "[FILE]",
	.summary = "show a picture on a dot matrix, or print the one that it shows",
	.details = "FILE has the matrix's size, and is a PBM file, whose black is lit, or text:\n"
		   "a line for each row, with # for a lit pixel and . for a dark one.\n"
		   "- is standard input.\n",
	.run = run_draw,
	.max_args = 1,
	.options = {
		{ 'i', "invert", NULL, "swap lit and dark" },
		{ 'f', "for", "SECONDS", "show it for that long, over whatever else shows" },
	},
};
