// SPDX-License-Identifier: GPL-2.0-only
/* ledkeyctl doctor */
#include "lib/gpio.h"
#include "matrices.h"
#include "test-tool.h"

TEST(without_a_node, QUICK)
{
	wire("cms1628");
	show_case("cms1628");
	tool_expect("ledkeyctl doctor", 3, "in the device tree: run \"sudo ledkeyctl attach");
	EXPECT_EQ(look()->traffic.edges, 0);
}

TEST(with_a_refused_probe, QUICK)
{
	wire("cms1628");
	add_device("too-wide");
	tool_expect("ledkeyctl doctor", 1,
		    "the probe was refused: display-width-chars: 8 is above the limit of 7");
}

static const struct foreign_layout {
	const char *name, *advice;
} foreign_layouts[] = {
	{ "foreign-digits", "its layout is in tm16xx,digits, which is for the tm16xx driver" },
	{ "foreign-mapping", "ledkeyctl import vfd.conf box.dts\n" },
	{ "foreign-old-mapping", "its layout is in titanmec,segment-mapping" },
};

TABLE_TEST(with_a_layout_for_tm16xx, QUICK, foreign_layouts)
{
	add_device(row->name);
	tool_expect("ledkeyctl doctor", 1, row->advice);
}

TEST(with_a_layout_for_both_drivers, QUICK)
{
	const char *output;
	int status;

	shell(NULL, "rmmod ledkey");
	add_device("foreign-and-ours");
	output = shell(&status, "ledkeyctl doctor");
	EXPECT_HAS(output, "the module is not loaded");
	EXPECT(!strstr(output, "tm16xx"));
}

TEST(with_a_deferred_probe, QUICK)
{
	add_device("late-lines");
	tool_expect("ledkeyctl doctor", 1, "it waits for a GPIO controller");
}

TEST(with_lines_held, QUICK | ARMHF)
{
	start("cms1628", "cms1628");
	put("refresh_ms", "0");
	add_device("tm1637");
	sim("clear");
	tool_expect("ledkeyctl doctor", 1, "line 17) is held by \"");
	EXPECT_STR(look()->traffic.log, "42|");
}

TEST(with_brightness_0, QUICK)
{
	start("cms1628", "cms1628-dark");
	tool_expect("ledkeyctl doctor", 1, "the brightness is 0");
}

static const struct ailment {
	const char *name, *chip, *fault;
	int status;
	const char *message;
} ailments[] = {
	{ "well", "cms1628", "rise 0", 0, "the chip answers" },
	{ "well-two-wire", "sm1728", "rise 2800", 0, "the chip answers" },
	{ "well-tm1650", "tm1650", "rise 2800", 0, "the chip answers" },
	{ "no-ack-promised", "ch455", "rise 2800", 0, "the chip answers" },
	{ "no-output", "max7219", "no-pull-up", 0, "go to DIN and not DOUT, and to LOAD" },
	{ "write-only", "cms1640", "rise 0", 0, "nothing is read from the chip" },
	{ "no-pull-up", "cms1628", "no-pull-up", 1, "no pull-up on DIO" },
	{ "slow", "tm1637", "rise 120000", 0, "slow lines: DIO takes " },
	{ "no-ack", "tm1637", "unplug 0", 1, "no ACK from the chip" },
	{ "no-key-data", "tm1638", "unplug 0", 1, "no key data from the chip" },
	{ "stuck-high", "cms6932", "stuck 1", 1, "DIO is stuck high" },
	{ "stuck-low", "cms6932", "stuck 0", 1, "it is shorted" },
};

static void make_ill(const struct ailment *ailment)
{
	wire(ailment->chip);
	sim("%s", ailment->fault);
	sleep_ms(100);
}

TABLE_TEST(asks_the_driver, QUICK, ailments)
{
	make_ill(row);
	start(NULL, row->chip);
	tool_expect("ledkeyctl doctor", row->status, row->message);
	if (strstr(row->fault, "stuck")) {
		remove_device(row->chip);
		sim("forgive");
	}
}

TABLE_TEST(without_the_module, QUICK | ARMHF, ailments)
{
	const char *output;
	int status;

	shell(NULL, "rmmod ledkey");
	make_ill(row);
	add_device(row->chip);

	/* Every other line that the overlays and tests use */
	use_panel("sim", 1);
	sim("wire cms1628 5 6 13 23 24 25 0 1 2 3");
	output = shell(&status, "ledkeyctl doctor");
	EXPECT_EQ(look()->traffic.edges, 0);

	EXPECT_HAS(output, "the module is not loaded");
	EXPECT_HAS(output, row->message);
	EXPECT_EQ(!!strstr(output, "slow lines"), !strcmp(row->name, "slow"));
	EXPECT_EQ(status, 1);
}

TEST(on_named_lines, QUICK | ARMHF)
{
	const char *chip =
		strrchr(find_paths("/sys/bus/platform/devices/sim/gpiochip*").gl_pathv[0], '/') + 1;

	sim("wire tm1637 5 6");
	tool_expect(format("ledkeyctl doctor -c tm1637 -l %s:5,6", chip), 0, "the chip answers");
	tool_expect(format("ledkeyctl doctor -c tm1637 -l %s:5,99", chip), 1, "line 99");
	sim("unplug 0");
	tool_expect(format("ledkeyctl doctor -c tm1637 -l %s:5,6", chip), 1, "no ACK");
}

static const struct ailment hidden_by_a_latch[] = {
	{ "short", "cms6932", "stuck 0", 1, "it is shorted to ground, or has a pull-down" },
	{ "floating", "cms6932", "no-pull-up", 1, "no pull-up on DIO" },
	{ "stuck-high", "cms6932", "stuck 1", 0, "no fault shows, but nothing is read" },
	{ "stuck-high-ack", "tm1637", "stuck 1", 1, "that DIO is not shorted to the supply" },
};

TABLE_TEST(with_a_latch_read_back, SLOW | ARMHF, hidden_by_a_latch)
{
	sim("read-latch 1");
	make_ill(row);
	start(NULL, row->chip);
	tool_expect("ledkeyctl doctor", row->status, row->message);

	shell(NULL, "rmmod ledkey");
	tool_expect("ledkeyctl doctor", 1, row->message);
	if (strstr(row->fault, "stuck"))
		sim("forgive");
}

TEST(names_an_stb_that_is_not_active_low, QUICK)
{
	start(NULL, "stb-active-high");
	tool_expect("ledkeyctl doctor", 1, "stb-gpios lacks GPIO_ACTIVE_LOW");
	remove_device("stb-active-high");

	start("cms1628", "cms1628");
	EXPECT(!strstr(shell(NULL, "ledkeyctl doctor"), "GPIO_ACTIVE_LOW"));
}

TEST(claims_no_answer_from_a_write_only_chip, QUICK)
{
	wire("tm1637");
	sim("resistor");
	start(NULL, "tm1637-driven");
	tool_expect("ledkeyctl doctor", 0, "nothing is read from the chip");
	tool_expect("ledkeyctl doctor", 0, "fights the chip's ACK");

	shell(NULL, "rmmod ledkey");
	tool_expect("ledkeyctl doctor", 1, "not tested: DIO is write-only");
	EXPECT_EQ(look()->traffic.dio_samples, 0);
}

static const struct node_on_a_bus {
	const char *name, *chip, *then;
	int status;
	const char *message;
} nodes_on_buses[] = {
	{ "spi-tm1638", "tm1638", ":", 0, "the chip answers" },
	{ "i2c-tm1650", "tm1650", ":", 0, "the chip answers" },
	{ "i2c-fd655", "fd655", "rmmod ledkey_i2c", 1, "sudo modprobe ledkey-i2c" },
	{ "spi-cs1628", "cs1628", "rmmod ledkey_spi", 1, "sudo modprobe ledkey-spi" },
	{ "i2c-tm1637", NULL, ":", 1, "cannot carry the chip: use the GPIO form" },
	{ "spi-tm1650", NULL, ":", 1, "cannot carry the chip: use the GPIO form" },
	{ "wrong-address", NULL, ":", 1, "the probe was refused: reg: must be 0x24" },
	{ "box-on-spi-gpio", NULL, ":", 0, "spi-gpio has no delays" },
	{ "sda-output-only", "tm1650", ":", 0, "nothing is read from the chip" },
	{ "sim-without-miso", "tm1638", ":", 0, "cannot read, so there are no keys" },
	{ "held-by-another", NULL, ":", 1, "another driver holds it: \"dummy\"" },
};

TABLE_TEST(knows_spi_and_i2c, SLOW, nodes_on_buses)
{
	add_on_bus(row->chip, row->name);
	shell(NULL, "%s", row->then);
	tool_expect("ledkeyctl doctor", row->status, row->message);
}

/* The SPI core makes no device of a node whose mode the controller lacks */
TEST(finds_a_node_that_has_no_device, QUICK)
{
	add_device("sim-lsb-first");
	tool_expect("ledkeyctl doctor", 1, "lacks spi-lsb-first or spi-3wire");
}

TEST(on_a_chain_of_matrices, QUICK)
{
	const char *output;

	start_matrix(find_matrix("max7219-fc16"), "max7219-fc16");
	put("message", "12:34");
	output = shell(NULL, "ledkeyctl doctor --report");
	EXPECT_HAS(output, "a matrix of 32x8 pixels");
	EXPECT_HAS(output, "length is set to 4");
	EXPECT_HAS(output, "  num-chips: 4\n  matrix-width: 8\n");
	if (!access("/sys/kernel/tracing/events", F_OK))
		EXPECT_HAS(output, " write 01 xx xx xx xx xx xx xx result 0");

	tool_expect("ledkeyctl doctor -c max7219 -l gpiochip0:1,2", 2, "GPIOCHIP:CLK,DIN,LOAD");
}

TEST(report, QUICK)
{
	static const char * const facts[] = {
		"ledkeyctl 1.", " on Linux ", "(titanmec,tm1637)", "the chip answers",
		"clk-gpios: /sim (test,ledkey-sim) 5 0", "rotation: 180", "bus_status: ok",
		"kernel log:\n", "ledkey tm1637-NAME: the panel is back",
	};
	static const char * const secrets[] = { "second", "my-host", "4711", "30 30", "38 74" };
	const char *report;
	size_t i;

	sim("wire tm1637 5 6");
	sim("unplug 0");
	start(NULL, "tm1637-second");
	sim("plug 0");
	put("/sys/class/leds/second/message", "4711");
	report = shell(NULL, "hostname my-host; ledkeyctl doctor --report");

	EXPECT(!strncmp(report, "```text\n", 8));
	EXPECT_STR(strstr(report + 3, "```"), "```\n");
	for (i = 0; i < ARRAY_SIZE(facts); i++)
		EXPECT_HAS(report, facts[i]);
	for (i = 0; i < ARRAY_SIZE(secrets); i++)
		if (strstr(report, secrets[i]))
			FAIL("the report has \"%s\":\n%s", secrets[i], report);

	if (access("/sys/kernel/tracing/events", F_OK)) {
		EXPECT_HAS(report, "trace: none");
		return;
	}
	EXPECT_HAS(report, "trace: ok rise ");
	EXPECT_HAS(report, "trace: chip 0 read 42 ff result 0");
	EXPECT_HAS(report, "trace: chip 0 write c0 xx xx xx xx xx xx result 0");
	EXPECT(access("/sys/kernel/tracing/instances/ledkeyctl", F_OK));
}

TEST(report_names_no_program_and_no_missing_label, QUICK)
{
	glob_t chip = find_paths("/sys/bus/platform/devices/sim/gpiochip*");
	struct gpio line = { format("/dev%s", strrchr(chip.gl_pathv[0], '/')), 17 };

	gpio_open(&line, GPIO_RELEASED);
	add_device("tm1637");
	tool_expect("ledkeyctl doctor", 1, "is held by \"ledkeyctl\"");
	tool_expect("ledkeyctl doctor --report", 1, "is held by \"NAME\"");
	tool_expect("ledkeyctl -d anna doctor --report", 3, "has the label \"NAME\"");
}

TEST(report_without_a_node_or_root, QUICK)
{
	show_case("cms1628");
	EXPECT_EQ(setuid(1000), 0);
	tool_expect("ledkeyctl doctor --report", 3, "no display is attached or in the device tree");
}
