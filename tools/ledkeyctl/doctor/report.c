// SPDX-License-Identifier: GPL-2.0-only
/*
 * ledkeyctl doctor --report: the findings and what lies behind them, as one block
 * for a bug report. It holds no text that was shown, no label, and no name of a
 * host, user or process.
 */
#include <ctype.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "ledkeyctl/doctor/doctor.h"

/* A buffer of its own leaves any other tracing alone */
#define TRACER		"/sys/kernel/tracing/instances/ledkeyctl"
/* Long enough for a refresh at the default interval */
#define TRACE_MS	1100
#define MAX_TRACE_LINES	16
#define MAX_LOG_LINES	20
#define MAX_LABELS	64

static FILE *real_stdout;
static char *block;
static size_t block_size;
static const char *labels[MAX_LABELS];
static unsigned int num_labels;

static const char *or_unknown(const char *text)
{
	return text ? text : "unknown";
}

/* Keep a name that a user chose out of the report, if one is being made */
void report_hide(const char *word)
{
	if (word && *word && strcmp(word, "display") && num_labels < MAX_LABELS)
		labels[num_labels++] = word;
}

/* All that is printed from here to report_end() is collected, to have names taken out */
void report_begin(void)
{
	struct utsname system;

	real_stdout = stdout;
	stdout = open_memstream(&block, &block_size);
	if (!stdout) {
		stdout = real_stdout;
		fail(EXIT_FAILED, "out of memory");
	}

	uname(&system);
	printf("ledkeyctl %s on Linux %s, %s\n", VERSION, system.release, system.machine);
	printf("board: %s\n\n", or_unknown(read_line(DT_RUNNING "/model")));
}

void report_node(const void *tree, int node)
{
	static const char * const settings[] = {
		"clock-frequency", "dio-write-only", "display-width-chars", "num-grids",
		"poll-interval", "rotation", "spi-3wire", "spi-lsb-first", "spi-max-frequency",
		"transposed",
	};
	struct dt_gpio *gpio;
	int count = dt_all_gpios(tree, node, &gpio);
	size_t i;

	report_hide(dt_string(tree, node, "label"));
	if (dt_has(tree, node, "reg"))
		printf("  controller: %s\n",
		       or_unknown(dt_string(tree, fdt_parent_offset(tree, node), "compatible")));

	for (; count--; gpio++) {
		printf("  %s: %s (%s)", gpio->property, dt_path(tree, gpio->line.controller),
		       or_unknown(dt_string(tree, gpio->line.controller, "compatible")));
		for (i = 0; i < gpio->count; i++)
			printf(" %u", fdt32_ld(&gpio->cells[i]));
		putchar('\n');
	}

	for (i = 0; i < ARRAY_SIZE(settings); i++) {
		const fdt32_t *cells;

		if (dt_cells(tree, node, settings[i], &cells))
			printf("  %s: %u\n", settings[i], fdt32_ld(cells));
		else if (cells)
			printf("  %s\n", settings[i]);
	}
}

/* The bytes after a RAM address are the text on the display */
static void hide_ram(char *event, const struct ledkey_commands *commands)
{
	char *bytes = strstr(event, " write "), *end = strstr(event, " result ");

	if (!bytes || !end || strtoul(bytes + strlen(" write "), &bytes, 16) < commands->address)
		return;

	for (; bytes < end; bytes++)
		if (*bytes != ' ')
			*bytes = 'x';
}

/* Each event once, without the name of the process that caused it */
static void print_trace(const struct display *display)
{
	const char *device = format(": %s ", strrchr(display->device, '/') + 1);
	FILE *trace = fopen(TRACER "/trace", "r");
	const char *printed = "";
	unsigned int count = 0;
	char line[256], *event;

	while (trace && count < MAX_TRACE_LINES && fgets(line, sizeof(line), trace)) {
		event = strstr(line, ": ledkey_");
		event = event ? strstr(event + 1, device) : NULL;
		if (!event)
			continue;

		event += strlen(device);
		hide_ram(event, display->chip->commands);
		if (strstr(printed, event))
			continue;
		printed = format("%s%s", printed, event);
		printf("  trace: %s", event);
		count++;
	}

	if (trace)
		fclose(trace);
}

static void report_trace(const struct display *display)
{
	const char *evdev = display_evdev(display);
	int keypad;

	/* One may be left from a report that was killed */
	rmdir(TRACER);
	if (mkdir(TRACER, 0700) || write_file(TRACER "/events/ledkey/enable", "1", 1)) {
		puts("  trace: none, which needs sudo and a kernel with tracing");
		rmdir(TRACER);
		return;
	}

	keypad = evdev ? open(evdev, O_RDONLY) : -1;
	if (keypad >= 0)
		close(keypad);
	sleep_ms(TRACE_MS);
	write_file(TRACER "/events/ledkey/enable", "0", 1);

	print_trace(display);
	rmdir(TRACER);
}

void report_display(const struct display *display)
{
	static const char * const files[] = {
		"bus_status", "bus_rise_ns", "refresh_ms", "num_chars", "brightness",
	};
	size_t i;

	report_hide(display->label);
	for (i = 0; i < ARRAY_SIZE(files); i++)
		printf("  %s: %s\n", files[i], display_read(display, files[i]));
	report_trace(display);
}

static void report_log(void)
{
	const char *log = kernel_messages("ledkey"), *start;
	unsigned int lines = 0;

	if (!log) {
		puts("\nkernel log: not readable without sudo");
		return;
	}

	for (start = log + strlen(log); start > log; start--)
		if (start[-1] == '\n' && lines++ == MAX_LOG_LINES)
			break;
	printf("\nkernel log:\n%s", start);
}

/* The length of the label that stands at @text as a whole word, or 0 */
static size_t label_at(const char *text)
{
	unsigned int i;
	size_t len;

	if (text > block && isalnum((u8)text[-1]))
		return 0;

	for (i = 0; i < num_labels; i++) {
		len = strlen(labels[i]);
		if (!strncmp(text, labels[i], len) && !isalnum((u8)text[len]))
			return len;
	}

	return 0;
}

void report_end(void)
{
	const char *text;
	size_t len;

	report_log();
	fclose(stdout);
	stdout = real_stdout;

	puts("```text");
	for (text = block; *text; text += len ? len : 1) {
		len = label_at(text);
		if (len)
			fputs("NAME", stdout);
		else
			putchar(*text);
	}
	puts("```");
}
