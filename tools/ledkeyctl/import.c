// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl import: from OpenVFD's vfd.conf to an overlay source */
#include "commands.h"

int run_import(int argc, char **argv)
{
	fail(EXIT_USAGE, "import is not implemented");
}
