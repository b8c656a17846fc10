/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands, and the command line that they get */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "lib/display.h"

/* Options that were not given are NULL or false */
struct request {
	const char *label;
	bool right;
	bool once;
	bool report;
	bool blink;
	bool word;
	const char *gap;
	const char *count;
	const char *delay;
	const char *time_format;
	const char *chip;
	const char *lines;
	int argc;
	char **argv;
};

int run_blink(const struct request *request);
int run_brightness(const struct request *request);
int run_clear(const struct request *request);
int run_clock(const struct request *request);
int run_doctor(const struct request *request);
int run_font(const struct request *request);
int run_icon(const struct request *request);
int run_import(int argc, char **argv);
int run_keys(const struct request *request);
int run_learn(const struct request *request);
int run_list(const struct request *request);
int run_test(const struct request *request);
int run_text(const struct request *request);

#endif
