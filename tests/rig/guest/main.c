// SPDX-License-Identifier: GPL-2.0-only
/* Runs the tests of one place, inside a guest */
#include "harness.h"

int main(int argc, char **argv)
{
	if (argc < 2)
		fail(EXIT_USAGE, "usage: run-tests PLACE [PATTERN]");

	rig_init();

	return run_tests(argv[1], argc > 2 ? argv[2] : "");
}
