// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl enable and disable, which run the installer's scripts of those names */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "ledkeyctl/commands/commands.h"
#include "lib/console.h"

static const char enable_help[] =
	"usage: ledkeyctl enable [--dry-run] NAME [PARAMETER[=VALUE]...]\n"
	"       ledkeyctl enable [--dry-run] FILE.dts\n\n"
	"Add a display to the board's boot, in place of the one enabled before. NAME is a chip\n"
	"or a module; without one, they are listed. Parameters work on every board, as in\n"
	"\"sudo ledkeyctl enable tm1637-clock clk=5 dio=6\".\n\n"
	"  -n, --dry-run   print the changes, and make none\n";

static const char disable_help[] =
	"usage: ledkeyctl disable\n\n"
	"Take the display out of the board's boot. The driver and this tool stay installed.\n";

static bool asks_for_help(const struct request *request)
{
	int i;

	for (i = 0; i < request->argc; i++)
		if (!strcmp(request->argv[i], "--help") || !strcmp(request->argv[i], "-h"))
			return true;

	return false;
}

static int run_script(const struct request *request, const char *name, const char *help)
{
	char own[PATH_MAX] = "", script[PATH_MAX + 64], **argv;
	/* The installer that came with this program, or else any */
	const char *prefixes[] = { own, "/usr/local", "/usr" };
	size_t i;

	if (asks_for_help(request)) {
		console_print("%s", help);
		return EXIT_OK;
	}

	if (readlink("/proc/self/exe", own, sizeof(own) - 1) > 0)
		strcpy(strrchr(own, '/'), "/..");

	argv = resize(NULL, request->argc + 2, sizeof(*argv));
	argv[0] = script;
	memcpy(argv + 1, request->argv, (request->argc + 1) * sizeof(*argv));

	for (i = 0; i < ARRAY_SIZE(prefixes); i++) {
		snprintf(script, sizeof(script), "%s/lib/ledkey/install/%s.sh", prefixes[i], name);
		if (access(script, F_OK))
			continue;
		execv(script, argv);
		fail(EXIT_FAILED, "cannot run %s, which needs bash: %s", script, strerror(errno));
	}

	fail(EXIT_FAILED, "\"%s\" needs the package ledkey-tools, or a \"make install\"", name);
}

static int run_enable(const struct request *request)
{
	return run_script(request, "enable", enable_help);
}

static int run_disable(const struct request *request)
{
	return run_script(request, "disable", disable_help);
}

const struct command enable_command = {
	.name = "enable",
	.summary = "add a display to the board's boot",
	.run = run_enable,
	.raw = true,
};

const struct command disable_command = {
	.name = "disable",
	.summary = "take it out of the boot again",
	.run = run_disable,
	.raw = true,
};
