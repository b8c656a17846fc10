// SPDX-License-Identifier: GPL-2.0-only
/* Runs the driver's KUnit suites, in a build of the module that has them */
#include "harness.h"

static const char * const suites[] = {
	"ledkey-chip", "ledkey-layout", "ledkey-matrix", "ledkey-text",
};

SUITE_TABLE("debug", kunit, suites)
{
	const char *results;

	/* The suites run as the module loads, and their results stay until it goes */
	if (row == suites || access("/sys/kernel/debug/kunit/ledkey-chip", F_OK))
		shell(NULL, "rmmod ledkey && insmod /ledkey-kunit.ko");

	results = shell(NULL, "cat /sys/kernel/debug/kunit/%s/results", *row);
	if (row == &suites[ARRAY_SIZE(suites) - 1])
		shell(NULL, "rmmod ledkey");

	if (strstr(results, "not ok") || !strstr(results, " fail:0 skip:0 ") ||
	    strstr(results, "pass:0"))
		FAIL("%s", results);
	note("%s", strtok(strstr(results, format("# %s: pass", *row)) + 2, "\n"));
}
