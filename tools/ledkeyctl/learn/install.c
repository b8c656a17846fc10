// SPDX-License-Identifier: GPL-2.0-only
/* After "learn": installing the overlay, which takes ledkey's source folder */
#include <libgen.h>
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

static const char *overlay_argument(const char *path)
{
	return format("OVERLAY=%s", path);
}

static bool is_source(const char *folder)
{
	return folder && !access(format("%s/Makefile", folder), R_OK) &&
	       !access(format("%s/drivers/auxdisplay/ledkey", folder), F_OK) &&
	       !access(format("%s/dts-overlays", folder), F_OK);
}

/* The current folder, or the one that has this program as build/ledkeyctl/ledkeyctl, or NULL */
static const char *find_source(void)
{
	char *folder = realpath(".", NULL);

	if (is_source(folder))
		return folder;

	folder = realpath("/proc/self/exe", NULL);
	if (folder)
		folder = dirname(dirname(dirname(folder)));

	return is_source(folder) ? folder : NULL;
}

static bool install(const char *source, const char *path)
{
	const char * const command[] = {
		"sudo", "make", "-C", source, "install", overlay_argument(path), NULL
	};

	if (console_run(geteuid() ? command : command + 1))
		return true;
	console_warn("the install failed; %s is kept", path);

	return false;
}

/* Returns false if an install was wanted and failed. Only a person at a terminal is asked. */
bool learn_offer_install(const char *path)
{
	const char *source = find_source();
	const char *whole = realpath(path, NULL) ?: path;
	const char *suffix = strrchr(path, '.') ?: "";

	console_print("\nWrote %s. To use it in place of the present overlay:\n", path);
	console_print("  sudo make install %s\n", quoted(overlay_argument(whole)));

	if (!source)
		console_print("Run that in ledkey's source folder. If you have only the packages,\n"
			      "compile it with \"dtc -@\" and enable it as installing.md says.\n");
	if (strcmp(suffix, ".dts") && strcmp(suffix, ".dtso")) {
		console_print("First give it a name that ends in .dts.\n");
		return true;
	}

	if (!source || !isatty(STDIN_FILENO) ||
	    !interview_confirm(format("Run that now, in %s? y or n", source)))
		return true;

	return install(source, whole);
}
