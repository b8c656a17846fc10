// SPDX-License-Identifier: GPL-2.0-only
/* Displays under models of real SPI controllers, alone and beside another device */
#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>

#include "harness.h"

static const struct controller {
	const char *name;
	const char *command;
} controllers[] = {
	{ "pi4" }, { "pi5" }, { "am335x" }, { "allwinner" }, { "amlogic" },
	/* spi-gpio has no delays, so it needs slow GPIO calls */
	{ "spi-gpio", "extra 1200" },
};

/* Returns the name of the case. The chip must be wired already. */
static const char *start_under(const struct controller *controller, const char *panel)
{
	const char *name = format("%s-on-%s", panel, controller->name);

	if (controller->command)
		sim("%s", controller->command);
	start_on_bus(NULL, name);

	return name;
}

static const char *start_keys_under(const struct controller *controller)
{
	wire("tm1638");
	sim("miso 9");
	sim("resistor");

	return start_under(controller, "keys");
}

/* Until the test ends, send random bytes to the other chip select, in any mode and at any time */
static void start_neighbour(void)
{
	glob_t spidev = find_paths("/dev/spidev*.1");
	int fd;

	if (access("/sys/bus/spi/drivers/spidev", F_OK))
		skip("this kernel has no spidev");
	EXPECT_EQ(spidev.gl_pathc, 1);
	fd = open(spidev.gl_pathv[0], O_WRONLY);
	EXPECT(fd >= 0);
	if (fork()) {
		close(fd);
		return;
	}

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	for (;;) {
		u32 bytes = random();
		u8 mode = random() % 4;

		if (ioctl(fd, SPI_IOC_WR_MODE, &mode) || write(fd, &bytes, 1 + random() % 3) < 0)
			_exit(1);
		usleep(random() % 500);
	}
}

static void expect_neighbour_has_sent(void)
{
	EXPECT_IN(atoi(shell(NULL, "cat /sys/bus/spi/devices/spi*.1/statistics/messages")), 50,
		  1000000);
}

TABLE_TEST(text_and_keys, controllers)
{
	const char *name = start_keys_under(row);

	exercise(find_chip("tm1638"), name, 1, 40);
}

TABLE_TEST(text_and_keys_beside_a_neighbour, controllers)
{
	const char *name = start_keys_under(row);

	start_neighbour();
	/* A refresh has several frames, for the neighbour to come between */
	put("refresh_ms", "10");
	exercise(find_chip("tm1638"), name, 1, 40);
	/* A write command that is shifted by one bit is a display-off */
	EXPECT_EQ(first_chip()->longest_dark_ns, 0);
	EXPECT_EQ(first_chip()->level, 8);
	expect_neighbour_has_sent();
}
