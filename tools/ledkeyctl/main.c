// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl: the command line */
#include <getopt.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "commands.h"

static const char usage[] =
	"usage: ledkeyctl [-d LABEL] COMMAND [OPTION...] [ARGUMENT...]\n"
	"\n"
	"  list                      list the displays\n"
	"  text [-r] [-o] [TEXT...]  show TEXT, or each line of standard input\n"
	"      -r, --right           align it right\n"
	"      -o, --once            scroll it once, and wait for that\n"
	"  brightness [LEVEL]        print or set the brightness; 0 is off\n"
	"  keys [-n COUNT]           print keys as they are pressed and released\n"
	"      -n, --count COUNT     stop after COUNT presses\n"
	"  test [-t MS]              light all LEDs, each digit and each icon\n"
	"      -t, --delay MS        the length of a step (700)\n"
	"  clock [-f FORMAT]         show the time until stopped\n"
	"      -f, --format FORMAT   as for date(1) (%H:%M)\n"
	"  doctor [-c CHIP -l LINES] say why a display is dark\n"
	"      -c, --chip CHIP       with no device-tree node: the chip, such as tm1637,\n"
	"      -l, --lines LINES     and its lines, as GPIOCHIP:CLK,DIO[,STB]\n"
	"  learn FILE                map an unknown panel, and write an overlay to FILE\n"
	"\n"
	"  -d, --display LABEL       the display, if there are several\n"
	"  -h, --help                print this\n"
	"  -V, --version             print the version\n"
	"\n"
	"Exit status: 0 done, 1 failed, 2 bad usage, 3 no such display, 4 no permission\n";

static const struct command {
	const char *name;
	int (*run)(const struct request *request);
	const char *options;
	int min_args, max_args;
} commands[] = {
	{ "brightness", run_brightness, "d", 0, 1 },
	{ "clock", run_clock, "df", 0, 0 },
	{ "doctor", run_doctor, "dclp", 0, 0 },
	{ "keys", run_keys, "dn", 0, 0 },
	{ "learn", run_learn, "d", 1, 1 },
	{ "list", run_list, "", 0, 0 },
	{ "test", run_test, "dt", 0, 0 },
	{ "text", run_text, "dro", 0, INT_MAX },
};

static const struct option options[] = {
	{ "chip", required_argument, NULL, 'c' },
	{ "count", required_argument, NULL, 'n' },
	{ "delay", required_argument, NULL, 't' },
	{ "display", required_argument, NULL, 'd' },
	{ "format", required_argument, NULL, 'f' },
	{ "help", no_argument, NULL, 'h' },
	{ "lines", required_argument, NULL, 'l' },
	{ "once", no_argument, NULL, 'o' },
	{ "report", no_argument, NULL, 'p' },
	{ "right", no_argument, NULL, 'r' },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

static const struct command *find_command(const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i].name))
			return &commands[i];

	fail(EXIT_USAGE, "no command \"%s\"; try --help", name);
}

int main(int argc, char **argv)
{
	const struct command *command;
	struct request request = { };
	bool given[UCHAR_MAX] = { };
	int option;

	/* import needs no display, and shares no option with the other commands */
	if (argc > 1 && !strcmp(argv[1], "import"))
		return run_import(argc - 1, argv + 1);

	while ((option = getopt_long(argc, argv, "c:d:f:hl:n:oprt:V", options, NULL)) != -1) {
		given[option] = true;
		switch (option) {
		case 'c':
			request.chip = optarg;
			break;
		case 'd':
			request.label = optarg;
			break;
		case 'f':
			request.time_format = optarg;
			break;
		case 'l':
			request.lines = optarg;
			break;
		case 'n':
			request.count = optarg;
			break;
		case 't':
			request.delay = optarg;
			break;
		case 'h':
			fputs(usage, stdout);
			return EXIT_OK;
		case 'V':
			puts("ledkeyctl " VERSION);
			return EXIT_OK;
		case '?':
			fail(EXIT_USAGE, "try --help, or put -- before text that starts with -");
		}
	}

	if (optind == argc) {
		fputs(usage, stderr);
		return EXIT_USAGE;
	}

	command = find_command(argv[optind]);
	request.right = given['r'];
	request.once = given['o'];
	request.report = given['p'];
	request.argc = argc - optind - 1;
	request.argv = argv + optind + 1;

	for (option = 'a'; option <= 'z'; option++)
		if (given[option] && !strchr(command->options, option))
			fail(EXIT_USAGE, "\"%s\" has no option -%c; try --help", command->name,
			     option);
	if (request.argc < command->min_args || request.argc > command->max_args)
		fail(EXIT_USAGE, "too %s arguments for \"%s\"; try --help",
		     request.argc < command->min_args ? "few" : "many", command->name);

	setvbuf(stdout, NULL, _IOLBF, 0);

	return command->run(&request);
}
