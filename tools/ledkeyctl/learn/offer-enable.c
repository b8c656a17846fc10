// SPDX-License-Identifier: GPL-2.0-only
/* After "learn": enabling the overlay */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "ledkeyctl/learn/interview.h"
#include "ledkeyctl/learn/learn.h"
#include "lib/console.h"

#define PLAIN_CHARACTERS \
	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./=+"

static const char *replace(const char *text, char character, const char *with)
{
	const char *found = strchr(text, character);

	if (!found)
		return text;

	return format("%.*s%s%s", (int)(found - text), text, with,
		      replace(found + 1, character, with));
}

/* @word as it has to be typed into a shell */
static const char *quoted(const char *word)
{
	if (!word[strspn(word, PLAIN_CHARACTERS)])
		return word;

	return format("'%s'", replace(word, '\'', "'\\''"));
}

static bool enable(const char *path)
{
	const char *self = realpath("/proc/self/exe", NULL) ?: "ledkeyctl";
	const char * const command[] = { "sudo", self, "enable", path, NULL };

	if (console_run(geteuid() ? command : command + 1))
		return true;
	console_warn("the overlay was not enabled; %s is kept", path);

	return false;
}

/* Returns false if enabling was wanted and failed. Only a person at a terminal is asked. */
bool learn_offer_enable(const char *path)
{
	const char *whole = realpath(path, NULL) ?: path;
	const char *suffix = strrchr(path, '.') ?: "";

	console_print("\nWrote %s. To use it in place of the present overlay:\n", path);
	console_print("  sudo ledkeyctl enable %s\n", quoted(whole));

	if (strcmp(suffix, ".dts") && strcmp(suffix, ".dtso")) {
		console_print("First give it a name that ends in .dts.\n");
		return true;
	}

	return !isatty(STDIN_FILENO) || !interview_confirm("Run that now? y or n") || enable(whole);
}
