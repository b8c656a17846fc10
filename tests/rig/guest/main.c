// SPDX-License-Identifier: GPL-2.0-only
/* Runs a suite of the tests, inside a guest */
#include "harness.h"

int main(int argc, char **argv)
{
	if (argc < 2)
		fail(EXIT_USAGE, "usage: run-tests SUITE [PATTERN]");

	rig_init();

	return run_tests(argv[1], argc > 2 ? argv[2] : "");
}
