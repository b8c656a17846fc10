// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl import: from OpenVFD's vfd.conf to an overlay source */
#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "ledkeyctl/commands/commands.h"
#include "ledkeyctl/import/import.h"

static const char usage[] =
	"usage: ledkeyctl import [OPTION...] VFD.CONF FILE.dts\n"
	"\n"
	"Turn a TV box's OpenVFD configuration into an overlay source, for\n"
	"\"make install OVERLAY=FILE.dts\". It needs no display, and runs on any machine.\n"
	"\n"
	"  -m, --minus-one    take 1 off the pins of Amlogic's bank 0, for a file that\n"
	"                     was written for a vendor kernel on an S905X2, S905X3 or S922X\n"
	"  -c, --chip CHIP    the chip, if it is not the one that the file names: fd628,\n"
	"                     fd620, tm1618, fd650, hbs658, fd655 or fd6551\n"
	"  -t, --tree FOLDER  a copy of the box's /sys/firmware/devicetree/base, to name\n"
	"                     and check the pins; on the box itself, that is the default\n"
	"  -f, --force        replace FILE.dts if it exists\n"
	"  -h, --help         print this\n";

static const struct option options[] = {
	{ "chip", required_argument, NULL, 'c' },
	{ "force", no_argument, NULL, 'f' },
	{ "help", no_argument, NULL, 'h' },
	{ "minus-one", no_argument, NULL, 'm' },
	{ "tree", required_argument, NULL, 't' },
	{ }
};

struct import_request {
	const struct vfd_controller *controller;
	const char *tree;
	bool force;
	bool minus_one;
};

static bool is_same_file(const char *first, const char *second)
{
	struct stat a, b;

	return !stat(first, &a) && !stat(second, &b) && S_ISREG(a.st_mode) &&
	       a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

static void import(const char *input, const char *output, const struct import_request *request)
{
	struct vfd_wiring wiring = { };
	struct vfd_panel panel = { };
	struct vfd_conf conf = { };

	if (is_same_file(input, output))
		fail(EXIT_USAGE, "%s is the file to be read; name another for the overlay", output);

	vfd_read_conf(&conf, input);
	vfd_read_panel(&panel, &conf, request->controller);
	vfd_read_pins(&wiring, &conf, &panel, request->minus_one);
	vfd_fit_board(&wiring, request->tree, request->minus_one);
	import_save(output, vfd_overlay(&panel, &wiring), request->force);
	import_report(&panel, &wiring, output);
}

static int finish_output(void)
{
	if (fflush(stdout) || ferror(stdout))
		fail(EXIT_FAILED, "standard output: %s", strerror(errno));

	return EXIT_OK;
}

int run_import(int argc, char **argv)
{
	struct import_request request = { };
	int option;

	/* getopt_long() starts its messages with this */
	argv[0] = program_invocation_short_name;

	while ((option = getopt_long(argc, argv, "c:fhmt:", options, NULL)) != -1) {
		switch (option) {
		case 'c':
			request.controller = vfd_find_controller(optarg);
			if (!request.controller)
				fail(EXIT_USAGE, "no chip \"%s\"; try import --help", optarg);
			break;
		case 'f':
			request.force = true;
			break;
		case 'h':
			fputs(usage, stdout);
			return finish_output();
		case 'm':
			request.minus_one = true;
			break;
		case 't':
			request.tree = optarg;
			break;
		default:
			fail(EXIT_USAGE, "try import --help");
		}
	}

	if (argc - optind != 2)
		fail(EXIT_USAGE, "\"import\" takes a vfd.conf and a file to write; try --help");

	import(argv[optind], argv[optind + 1], &request);

	return finish_output();
}
