// SPDX-License-Identifier: GPL-2.0-only
/*
 * A three-wire chip under an SPI controller, whose chip select is STB.
 *
 * With spi-3wire, MOSI is DIO and turns round for the keys. Without it, MISO is
 * joined to DIO, and MOSI reaches DIO through a resistor that the chip can pull
 * against.
 */
#include <linux/bitrev.h>
#include <linux/delay.h>
#include <linux/input.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "core.h"

/* The chips need 1 us from the last clock to STB's rise, and of STB high */
#define STB_GAP_US	2

/**
 * struct ledkey_spi - the bus of one display
 * @bus: the core's handle
 * @spi: the device
 * @chip: the kind of chip
 * @on_spi_gpio: the controller is the kernel's spi-gpio
 * @check_echo: keys are read on MISO, which may or may not be connected
 * @no_echo: at the last reset, MISO did not follow MOSI
 * @tx: what is sent, most significant bit first
 * @rx: what is received, in the same order
 */
struct ledkey_spi {
	struct ledkey_bus bus;
	struct spi_device *spi;
	const struct ledkey_chip *chip;
	bool on_spi_gpio;
	bool check_echo;
	bool no_echo;
	/* The controller may use DMA */
	u8 tx[LEDKEY_MAX_FRAME] ____cacheline_aligned;
	u8 rx[LEDKEY_MAX_KEY_BYTES] ____cacheline_aligned;
};

#define to_ledkey_spi(_bus)	container_of(_bus, struct ledkey_spi, bus)

/* The chips take the lowest bit first, which few controllers can send */
static void copy_reversed(u8 *to, const u8 *from, unsigned int len)
{
	unsigned int i;

	/* bitrev8() could need a module for its table */
	for (i = 0; i < len; i++)
		to[i] = __constant_bitrev8(from[i]);
}

/* Not every controller honours the device's chip select delays, so they are not used */
static int ledkey_spi_frame(struct ledkey_spi *ls, struct spi_transfer *xfers, unsigned int count)
{
	int err;

	xfers[count - 1].delay.value = STB_GAP_US;
	xfers[count - 1].delay.unit = SPI_DELAY_UNIT_USECS;
	err = spi_sync_transfer(ls->spi, xfers, count);
	udelay(STB_GAP_US);

	return err;
}

static int ledkey_spi_write(struct ledkey_bus *bus, unsigned int chip, const u8 *frame,
			    unsigned int len)
{
	struct ledkey_spi *ls = to_ledkey_spi(bus);
	struct spi_transfer xfer = { .tx_buf = ls->tx, .len = len };

	copy_reversed(ls->tx, frame, len);

	return ledkey_spi_frame(ls, &xfer, 1);
}

static int ledkey_spi_read(struct ledkey_bus *bus, unsigned int chip, u8 command, u8 *answer,
			   unsigned int len)
{
	struct ledkey_spi *ls = to_ledkey_spi(bus);
	struct spi_transfer xfers[] = {
		{ .tx_buf = ls->tx, .len = 1 },
		{ .rx_buf = ls->rx, .len = len },
	};
	int err;

	/* Without MISO there may be no resistor either, and MOSI would fight the chip */
	if (ls->no_echo)
		return -ENXIO;

	copy_reversed(ls->tx, &command, 1);

	/* The extra microsecond allows for a delay that returns early */
	xfers[0].delay.value = DIV_ROUND_UP(ls->chip->wire->wait_ns, NSEC_PER_USEC) + 1;
	xfers[0].delay.unit = SPI_DELAY_UNIT_USECS;

	/* Keep MOSI high, so that its resistor is DIO's pull-up */
	if (!(ls->spi->mode & SPI_3WIRE)) {
		memset(&ls->tx[1], 0xff, len);
		xfers[1].tx_buf = &ls->tx[1];
	}

	err = ledkey_spi_frame(ls, xfers, ARRAY_SIZE(xfers));
	if (err)
		return err;

	copy_reversed(answer, ls->rx, len);

	return 0;
}

/* Send a command that changes nothing on the display, to prepare CLK and to test MISO */
static int ledkey_spi_reset(struct ledkey_bus *bus)
{
	struct ledkey_spi *ls = to_ledkey_spi(bus);
	struct spi_transfer xfer = { .tx_buf = ls->tx, .len = 1 };
	int err;

	/*
	 * spi-gpio starts with CLK low and raises it only after STB has fallen, which
	 * the chip would take as a first bit. So there the byte goes out with STB high.
	 * Other controllers may be unable to send with no chip selected.
	 */
	xfer.cs_off = ls->on_spi_gpio;
	if (ls->check_echo)
		xfer.rx_buf = ls->rx;

	copy_reversed(ls->tx, &ls->chip->commands->write, 1);
	err = ledkey_spi_frame(ls, &xfer, 1);
	ls->no_echo = ls->check_echo && ls->rx[0] != ls->tx[0];

	return err;
}

static const struct ledkey_bus_ops ledkey_spi_ops = {
	.write = ledkey_spi_write,
	.read = ledkey_spi_read,
	.reset = ledkey_spi_reset,
};

static bool ledkey_spi_can_read(const struct spi_device *spi)
{
	if (spi->controller->flags & SPI_CONTROLLER_NO_RX || spi->mode & SPI_NO_RX)
		return false;

	/* On four wires, MOSI must be held high while MISO is read */
	return spi->mode & SPI_3WIRE || !(spi->controller->flags & SPI_CONTROLLER_HALF_DUPLEX);
}

static int ledkey_spi_probe(struct spi_device *spi)
{
	const struct ledkey_description *desc;
	struct device *dev = &spi->dev;
	struct ledkey_spi *ls;
	u32 hz = 0;
	int err;

	desc = ledkey_read_description(dev, LEDKEY_BUS_SPI);
	if (IS_ERR(desc))
		return PTR_ERR(desc);

	ls = devm_kzalloc(dev, sizeof(*ls), GFP_KERNEL);
	if (!ls)
		return -ENOMEM;

	ls->spi = spi;
	ls->chip = desc->layout.chip;
	ls->on_spi_gpio = device_property_match_string(spi->controller->dev.parent, "compatible",
						       "spi-gpio") >= 0;
	ls->check_echo = desc->keypad.num_keys && !(spi->mode & SPI_3WIRE) &&
			 ledkey_spi_can_read(spi);
	ls->bus.dev = dev;
	ls->bus.ops = &ledkey_spi_ops;
	ls->bus.input_type = BUS_SPI;
	ls->bus.can_read = ledkey_spi_can_read(spi);

	/* Only with CLK idling high can the wait before key data follow a rising edge */
	spi->mode |= SPI_MODE_3;
	spi->mode &= ~SPI_LSB_FIRST;
	spi->bits_per_word = 8;

	/* Without the property, max_speed_hz is the controller's limit and not the user's wish */
	device_property_read_u32(dev, "spi-max-frequency", &hz);
	spi->max_speed_hz = ledkey_pick_clock(dev, ls->chip->wire, "spi-max-frequency", hz);
	err = spi_setup(spi);
	if (err)
		return dev_err_probe(dev, err, "the SPI controller cannot do mode 3 at %u Hz\n",
				     spi->max_speed_hz);

	return ledkey_probe(&ls->bus, desc);
}

static void ledkey_spi_shutdown(struct spi_device *spi)
{
	ledkey_shutdown(&spi->dev);
}

/* An SPI device loads its module by name. Two-wire chips are here to be told why not. */
static const struct spi_device_id ledkey_spi_ids[] = {
	{ .name = "aip1618" },
	{ .name = "aip1628" },
	{ .name = "aip1640" },
	{ .name = "aip650" },
	{ .name = "ch455" },
	{ .name = "cms1628" },
	{ .name = "cms1640" },
	{ .name = "cms6932" },
	{ .name = "cs1628" },
	{ .name = "fd620" },
	{ .name = "fd628" },
	{ .name = "fd650" },
	{ .name = "fd655" },
	{ .name = "fd6551" },
	{ .name = "hbs658" },
	{ .name = "max7219" },
	{ .name = "max7221" },
	{ .name = "pt6961" },
	{ .name = "pt6964" },
	{ .name = "sm1728" },
	{ .name = "tm1616" },
	{ .name = "tm1618" },
	{ .name = "tm1620" },
	{ .name = "tm1623" },
	{ .name = "tm1624" },
	{ .name = "tm1628" },
	{ .name = "tm1629" },
	{ .name = "tm1629a" },
	{ .name = "tm1630" },
	{ .name = "tm1636" },
	{ .name = "tm1637" },
	{ .name = "tm1638" },
	{ .name = "tm1640" },
	{ .name = "tm1650" },
	{ .name = "tm1651" },
	{ .name = "tm1668" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ledkey_spi_ids);

static struct spi_driver ledkey_spi_driver = {
	.probe = ledkey_spi_probe,
	.shutdown = ledkey_spi_shutdown,
	.id_table = ledkey_spi_ids,
	.driver = {
		.name = "ledkey-spi",
		.of_match_table = ledkey_of_match,
		.pm = pm_sleep_ptr(&ledkey_pm_ops),
	},
};
module_spi_driver(ledkey_spi_driver);

MODULE_AUTHOR("The ledkey project");
MODULE_DESCRIPTION("LED display and key-scan chips of the TM16xx kind, on SPI");
MODULE_LICENSE("GPL");
