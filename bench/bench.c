// SPDX-License-Identifier: GPL-2.0-only
/* "make bench". Documentation/performance.md gives the method. */
#include <fcntl.h>
#include <linux/input.h>
#include <sys/ioctl.h>
#include <time.h>

#include "lib/gpio.h"
#include "../tests/guest/harness.h"
#include "../tests/guest/speed.h"

#define RUNS		21
#define TRACING		"/sys/kernel/debug/tracing"
#define MAX_OBJECTS	4096

struct cost {
	unsigned int clocks;
	u64 ns;
};

static const struct work {
	const char *name;
	const char *texts[2];
	u8 ram[2][14];
	unsigned int floor_clocks;
} works[] = {
	{ "one digit changes", { "1234567", "1234568" },
	  { { 0x06, 0, 0x5b, 0, 0x4f, 0, 0x66, 0, 0x6d, 0, 0x7d, 0, 0x07 },
	    { 0x06, 0, 0x5b, 0, 0x4f, 0, 0x66, 0, 0x6d, 0, 0x7d, 0, 0x7f } }, 16 },
	{ "all seven change", { "1234567", "2345678" },
	  { { 0x06, 0, 0x5b, 0, 0x4f, 0, 0x66, 0, 0x6d, 0, 0x7d, 0, 0x07 },
	    { 0x5b, 0, 0x4f, 0, 0x66, 0, 0x6d, 0, 0x7d, 0, 0x07, 0, 0x7f } }, 112 },
	{ "same text again", { "1234567", "1234567" },
	  { { 0x06, 0, 0x5b, 0, 0x4f, 0, 0x66, 0, 0x6d, 0, 0x7d, 0, 0x07 },
	    { 0x06, 0, 0x5b, 0, 0x4f, 0, 0x66, 0, 0x6d, 0, 0x7d, 0, 0x07 } }, 0 },
};

static const struct setup {
	const char *name;
	const char *device;
	unsigned int call_ns;
	const char *command;
} setups[] = {
	{ "1 MHz, quick calls", "bench" },
	{ "1 MHz", "bench", SLOWER_CALL_NS },
	{ "1 MHz, posted writes", "bench", SLOWER_CALL_NS, "posted 1" },
	{ "default clock", "bench-default", SLOWER_CALL_NS },
	{ "default clock, posted writes", "bench-default", SLOWER_CALL_NS, "posted 1" },
	{ "default clock, 100 pF", "bench-default", SLOWER_CALL_NS, "rise 1200" },
	{ "default clock, 10 nF", "bench-default", SLOWER_CALL_NS, "rise 120000" },
	{ "default clock, 10 nF behind a shifter", "bench-default", SLOWER_CALL_NS,
	  "shifter 14500 24000 55200" },
};

static struct gpio clk = { .offset = 17 }, dio = { .offset = 27 }, stb = { .offset = 22 };
static int file;

static int compare(const void *a, const void *b)
{
	const struct cost *x = a, *y = b;

	return (x->ns > y->ns) - (x->ns < y->ns);
}

/* The median, from the call to the last edge, or to its return if nothing moved */
static struct cost measure(void (*show)(const struct work *work, unsigned int which),
			   const struct work *work)
{
	struct cost costs[RUNS];
	unsigned int i;

	show(work, 1);
	for (i = 0; i < RUNS; i++) {
		const struct sim_traffic *traffic;
		u64 began, ended;

		sleep_ms(1);
		sim("clear");
		began = now_ns();
		show(work, i % 2);
		ended = now_ns();
		traffic = &look()->traffic;
		costs[i].clocks = traffic->clocks;
		costs[i].ns = (traffic->edges ? traffic->last_edge_ns : ended) - began;
	}
	qsort(costs, RUNS, sizeof(*costs), compare);

	return costs[RUNS / 2];
}

static void show_by_driver(const struct work *work, unsigned int which)
{
	EXPECT(write(file, work->texts[which], strlen(work->texts[which])) > 0);
}

static void bang(u8 first, const u8 *data, unsigned int len)
{
	unsigned int i;

	gpio_set(&stb, GPIO_LOW);
	for (i = 0; i < 8 * (len + 1); i++) {
		gpio_set(&clk, GPIO_LOW);
		gpio_set(&dio, (i < 8 ? first : data[i / 8 - 1]) >> i % 8 & 1);
		gpio_set(&clk, GPIO_HIGH);
	}
	gpio_set(&stb, GPIO_HIGH);
}

/* As the usual libraries do: the whole frame each time, and no delays */
static void show_by_libgpiod(const struct work *work, unsigned int which)
{
	bang(0x40, NULL, 0);
	bang(0xc0, work->ram[which], sizeof(work->ram[which]));
	bang(0x8f, NULL, 0);
}

static void print_works(const char *who, void (*show)(const struct work *, unsigned int))
{
	const struct work *work;

	for (work = works; work < works + ARRAY_SIZE(works); work++) {
		struct cost cost = measure(show, work);

		printf("%-19s %-38s %6u %9.1f %10u\n", work->name, who, cost.clocks, cost.ns / 1e3,
		       look()->violations);
		sim("forgive");
	}
}

static void open_display(const char *device)
{
	start(NULL, device);
	put("refresh_ms", "0");
	file = open(attribute("message"), O_WRONLY);
}

static void start_bench_display(void)
{
	wire("cms1628");
	open_display("bench");
}

/* A key read, from its first edge to its last */
static void print_key_read(const char *what, const char *who, const char *device)
{
	const struct sim_report *report;

	sim("clear");
	close(open_keypad(device));
	report = look();
	printf("%-19s %-38s %6u %9.1f %10u\n\n", what, who, report->traffic.clocks,
	       (report->traffic.last_edge_ns - report->traffic.first_edge_ns) / 1e3,
	       report->violations);
}

static void bench_setup(const struct setup *setup)
{
	wire("cms1628");
	slow_calls_down(setup->call_ns);
	if (setup->command)
		sim("%s", setup->command);
	open_display(setup->device);

	print_works(setup->name, show_by_driver);
	print_key_read("a key read", setup->name, setup->device);

	remove_device(setup->device);
	sim("calm");
	sim("posted 0");
}

static void bench_expander(void)
{
	static const struct setup expander = {
		"expander, calls of 0.35 ms", "bench-expander", 0, "extra 350000"
	};

	use_panel("sleepy-sim", 0);
	bench_setup(&expander);

	wire("tm1638");
	sim("%s", expander.command);
	open_display("tm1638-sleepy");
	print_key_read("a TM1638 key read", expander.name, "tm1638-sleepy");
	remove_device("tm1638-sleepy");
	use_panel("sim", 0);
}

static void bench_libgpiod(void)
{
	glob_t chip = find_paths("/sys/bus/platform/devices/sim/gpiochip*");

	wire("cms1628");
	clk.chip = format("/dev%s", strrchr(chip.gl_pathv[0], '/'));
	dio.chip = clk.chip;
	stb.chip = clk.chip;
	gpio_open(&stb, GPIO_HIGH);
	gpio_open(&clk, GPIO_HIGH);
	gpio_open(&dio, GPIO_HIGH);
	print_works("libgpiod, whole frame", show_by_libgpiod);
	gpio_close(&stb);
	gpio_close(&clk);
	gpio_close(&dio);
}

static void bench_writes(void)
{
	const struct work *work;
	size_t i;

	printf("A GPIO call takes %u ns", look()->call_ns);
	slow_calls_down(SLOWER_CALL_NS);
	printf(" where it is quick, and otherwise %u ns.\n\n", look()->call_ns);
	sim("calm");
	printf("%-19s %-38s %6s %9s %10s\n", "work", "by", "clocks", "us", "violations");

	/* Whole periods but for the last half, then 1 us from the last rise to STB */
	for (work = works; work < works + ARRAY_SIZE(works); work++)
		printf("%-19s %-38s %6u %9.1f %10u\n", work->name, "the datasheet's floor at 1 MHz",
		       work->floor_clocks, work->floor_clocks ? work->floor_clocks + 0.5 : 0, 0);
	putchar('\n');

	for (i = 0; i < ARRAY_SIZE(setups); i++)
		bench_setup(&setups[i]);
	bench_expander();
	bench_libgpiod();
}

static void bench_scroll(void)
{
	static const struct work step = { .texts = { "100000", "100000" } };
	static const unsigned int lengths[] = { 10, 100, 4000 };
	char text[4001];
	size_t i, j;

	start_bench_display();
	file = open(attribute("scroll_step_ms"), O_WRONLY);
	for (i = 0; i < ARRAY_SIZE(lengths); i++) {
		for (j = 0; j < lengths[i]; j++)
			text[j] = '0' + j % 10;
		text[j] = '\0';
		put("message", text);
		printf("scroll step, message of %4u bytes: %.1f us\n", lengths[i],
		       measure(show_by_driver, &step).ns / 1e3);
	}
	remove_device("bench");
}

static FILE *trace(const char *events, void (*action)(void))
{
	put(TRACING "/buffer_size_kb", "4096");
	shell(NULL, "cd " TRACING "; echo >trace; echo %s >set_event; echo 0 >tracing_on", events);
	put(TRACING "/tracing_on", "1");
	action();
	put(TRACING "/tracing_on", "0");
	shell(NULL, "echo >" TRACING "/set_event");

	return fopen(TRACING "/trace", "r");
}

static void wait_a_minute(void)
{
	sleep_ms(60000);
}

static void bench_idle(void)
{
	unsigned int wakeups = 0;
	char line[512];
	FILE *events;

	start_bench_display();
	put("message", "1234");
	sim("clear");
	events = trace("workqueue_execute_start", wait_a_minute);
	while (fgets(line, sizeof(line), events))
		wakeups += strstr(line, "[ledkey]") || strstr(line, "input_dev_poller");
	fclose(events);
	printf("idle for 60 s, keypad closed, refresh off: %u edges, %u wake-ups\n",
	       look()->traffic.edges, wakeups);
	remove_device("bench");
}

static void bench_keypad(void)
{
	int clock = CLOCK_MONOTONIC, keypad;
	struct input_event event;
	u64 changed, worst = 0;
	unsigned int i;
	double closed;

	wire("cms1628");
	slow_calls_down(SLOWER_CALL_NS);
	start(NULL, "cms1628");
	closed = busy_percent();
	keypad = open_keypad("cms1628");
	printf("CPU with the defaults: %.2f%% with the keypad closed, %.2f%% with it open\n",
	       closed, busy_percent());

	ioctl(keypad, EVIOCSCLOCKID, &clock);
	for (i = 0; i < 200; i++) {
		usleep(i * 137);
		changed = now_ns();
		sim("%s 0 1 9", i % 2 ? "release" : "press");
		sleep_ms(60);
		EXPECT(read(keypad, &event, sizeof(event)) > 0);
		changed =
			event.input_event_sec * 1000 * MS + event.input_event_usec * 1000 - changed;
		if (changed > worst)
			worst = changed;
		key_events(keypad, 0);
	}
	printf("key latency, worst of 200: %.1f ms (poll 20 ms, jiffy 4 ms), %u violations\n",
	       worst / 1e6, look()->violations);
	close(keypad);
	remove_device("cms1628");
	sim("calm");
}

static void bind_and_write(void)
{
	put(DRIVER "/bind", "bench");
	put("message", "1234567");
	sleep_ms(500);
}

static void bench_memory(void)
{
	static struct { unsigned long long address, size; bool own; } objects[MAX_OBJECTS];
	unsigned long long address, own = 0, all = 0;
	unsigned int i, count = 0;
	char line[512], *size;
	FILE *events;

	start("cms1628", "bench");
	put(DRIVER "/unbind", "bench");
	events = trace("kmalloc kfree kmem_cache_alloc kmem_cache_free", bind_and_write);

	while (fgets(line, sizeof(line), events)) {
		if (!strstr(line, " ptr="))
			continue;
		address = strtoull(strstr(line, " ptr=") + 5, NULL, 16);
		for (i = 0; i < count && objects[i].address != address; i++)
			;
		EXPECT(i < MAX_OBJECTS);
		count += i == count;
		size = strstr(line, "bytes_alloc=");
		objects[i].address = address;
		objects[i].size = size ? atoi(size + strlen("bytes_alloc=")) : 0;
		objects[i].own = strstr(line, "[ledkey]") || strstr(line, "=devm_kmalloc");
	}

	for (i = 0; i < count; i++) {
		all += objects[i].size;
		own += objects[i].own ? objects[i].size : 0;
	}
	printf("a display with keys: %.1f KiB in the driver, %.1f KiB with the kernel's objects\n",
	       own / 1024.0, all / 1024.0);
}

int main(void)
{
	rig_init();
	bench_writes();
	putchar('\n');
	bench_scroll();
	putchar('\n');
	bench_idle();
	bench_keypad();
	bench_memory();

	return 0;
}
