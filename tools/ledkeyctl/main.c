// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl: the command line */
#include <ctype.h>
#include <getopt.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ledkeyctl/commands/commands.h"
#include "lib/console.h"

static const char usage[] =
	"usage: ledkeyctl [-d LABEL] COMMAND [OPTION...] [ARGUMENT...]\n"
	"\n"
	"  list                      list the displays\n"
	"  text [TEXT...]            show TEXT, or the newest line of standard input\n"
	"      -r, --right           align it right\n"
	"      -o, --once            scroll it once, and wait for that\n"
	"      -g, --gap N           blanks between the end of a scroll and its start (3)\n"
	"  clear                     switch off the text and every icon\n"
	"  brightness [LEVEL]        print the brightness, or set it: 3, +1, -1, 50%, max, off\n"
	"  blink [on|off]            blink the whole display, and keep its brightness\n"
	"      -t, --delay MS        the time on, and the time off (500)\n"
	"  icon [NAME [STATE]]       list the icons, or set one: on, off, blink [-t MS],\n"
	"                            or a trigger, as in: netdev device_name=eth0 link=1\n"
	"  clock                     show the time until stopped\n"
	"      -f, --format FORMAT   as for date(1) (%H:%M)\n"
	"      -b, --blink           blink the colon with the seconds\n"
	"  font [distinct|kernel] [CHARACTER=SEGMENTS...]\n"
	"                            load a font, or redefine characters, as in 7=abcf\n"
	"  font show [CHARACTERS]    draw the present font\n"
	"  keys                      print keys as they are pressed and released\n"
	"      -n, --count COUNT     stop after COUNT presses\n"
	"      -w, --word            print only the name of each pressed key\n"
	"  test                      light all LEDs, each digit and each icon\n"
	"      -t, --delay MS        the length of a step (700)\n"
	"  doctor                    say why a display is dark\n"
	"      -p, --report          print one block to paste into a bug report\n"
	"      -c, --chip CHIP       with no device-tree node: the chip, such as tm1637,\n"
	"      -l, --lines LINES     and its lines, as GPIOCHIP:CLK,DIO[,STB]\n"
	"  learn FILE                map an unknown panel, and write an overlay to FILE\n"
	"  import VFD.CONF FILE      write an overlay to FILE from a TV box's vfd.conf;\n"
	"                            \"ledkeyctl import --help\" has its options\n"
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
	{ "blink", run_blink, "dt", 0, 1 },
	{ "brightness", run_brightness, "d", 0, 1 },
	{ "clear", run_clear, "d", 0, 0 },
	{ "clock", run_clock, "bdf", 0, 0 },
	{ "doctor", run_doctor, "dclp", 0, 0 },
	{ "font", run_font, "d", 0, INT_MAX },
	{ "icon", run_icon, "dt", 0, INT_MAX },
	{ "keys", run_keys, "dnw", 0, 0 },
	{ "learn", run_learn, "d", 1, 1 },
	{ "list", run_list, "", 0, 0 },
	{ "test", run_test, "dt", 0, 0 },
	{ "text", run_text, "dgor", 0, INT_MAX },
};

static const struct option options[] = {
	{ "blink", no_argument, NULL, 'b' },
	{ "chip", required_argument, NULL, 'c' },
	{ "count", required_argument, NULL, 'n' },
	{ "delay", required_argument, NULL, 't' },
	{ "display", required_argument, NULL, 'd' },
	{ "format", required_argument, NULL, 'f' },
	{ "gap", required_argument, NULL, 'g' },
	{ "help", no_argument, NULL, 'h' },
	{ "lines", required_argument, NULL, 'l' },
	{ "once", no_argument, NULL, 'o' },
	{ "report", no_argument, NULL, 'p' },
	{ "right", no_argument, NULL, 'r' },
	{ "version", no_argument, NULL, 'V' },
	{ "word", no_argument, NULL, 'w' },
	{ }
};

static const struct command *find_command(const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i].name))
			return &commands[i];

	if (!strcmp(name, "import"))
		fail(EXIT_USAGE, "\"import\" must be the first word; try ledkeyctl import --help");
	fail(EXIT_USAGE, "no command \"%s\"; try --help", name);
}

/* An option has a letter after its one or two dashes. So -5, -.5 and ---- are none. */
static bool is_option(const char *word)
{
	size_t dashes = strspn(word, "-");

	return (dashes == 1 || dashes == 2) && isalpha((u8)word[dashes]);
}

/* Returns the number of @words. @given gets each option's value, or "" if it takes none. */
static int split_arguments(int argc, char **argv, char **words, const char *given[UCHAR_MAX])
{
	bool only_words = false;
	int count = 0, option;

	while (optind < argc) {
		if (!only_words && !strcmp(argv[optind], "--")) {
			only_words = true;
			optind++;
			continue;
		}
		if (only_words || !is_option(argv[optind])) {
			words[count++] = argv[optind++];
			continue;
		}

		option = getopt_long(argc, argv, "+bc:d:f:g:hl:n:oprt:Vw", options, NULL);
		if (option == '?')
			fail(EXIT_USAGE, "try --help, or put -- before text that starts with -");
		given[option] = optarg ?: "";
		if (option == 'h' || option == 'V')
			break;
	}

	return count;
}

static int run_command(const char *given[UCHAR_MAX], int count, char **words)
{
	const struct command *command = find_command(words[0]);
	const struct request request = {
		.blink = given['b'],
		.chip = given['c'],
		.label = given['d'],
		.time_format = given['f'],
		.gap = given['g'],
		.lines = given['l'],
		.count = given['n'],
		.once = given['o'],
		.report = given['p'],
		.right = given['r'],
		.delay = given['t'],
		.word = given['w'],
		.argc = count - 1,
		.argv = words + 1,
	};
	int option;

	for (option = 'a'; option <= 'z'; option++)
		if (given[option] && !strchr(command->options, option))
			fail(EXIT_USAGE, "\"%s\" has no option -%c; try --help", command->name,
			     option);
	if (request.argc < command->min_args || request.argc > command->max_args)
		fail(EXIT_USAGE, "too %s arguments for \"%s\"; try --help",
		     request.argc < command->min_args ? "few" : "many", command->name);

	return command->run(&request);
}

static int run(int argc, char **argv)
{
	const char *given[UCHAR_MAX] = { };
	char **words = calloc(argc + 1, sizeof(*words));
	int count;

	if (!words)
		fail(EXIT_FAILED, "out of memory");

	/* import needs no display, and shares no option with the other commands */
	if (argc > 1 && !strcmp(argv[1], "import"))
		return run_import(argc - 1, argv + 1);

	count = split_arguments(argc, argv, words, given);
	if (given['h'] || given['V']) {
		console_print("%s", given['h'] ? usage : "ledkeyctl " VERSION "\n");
		return EXIT_OK;
	}
	if (!count) {
		fputs(usage, stderr);
		return EXIT_USAGE;
	}

	return run_command(given, count, words);
}

int main(int argc, char **argv)
{
	int status = run(argc, argv);

	console_flush();

	return status;
}
