// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SPI controller on the simulator's lines. Like a Raspberry Pi's, it sends
 * the highest bit first only, keeps its clock, and sends zeroes while it has
 * nothing else to send. Like a DesignWare, it cannot send with no chip selected.
 * Without miso-gpios, it cannot read at all.
 */
#include <linux/gpio/consumer.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "sim.h"

struct sim_spi {
	struct gpio_desc *sck;
	struct gpio_desc *mosi;
	struct gpio_desc *miso;
	bool driving;
};

static void pause_ns(u32 ns)
{
	u64 end = ktime_get_ns() + ns;

	while (ktime_get_ns() < end)
		cpu_relax();
}

static int shift_bit(struct sim_spi *port, const struct spi_device *spi, bool bit, u32 half_ns)
{
	struct gpio_desc *input = spi->mode & SPI_3WIRE ? port->mosi : port->miso;
	bool idle = spi->mode & SPI_CPOL, late = spi->mode & SPI_CPHA;
	int sample;

	gpiod_set_value(port->sck, idle != late);
	if (port->driving)
		gpiod_set_value(port->mosi, bit);
	pause_ns(half_ns);

	gpiod_set_value(port->sck, idle == late);
	sample = gpiod_get_value(input);
	pause_ns(half_ns);

	return sample;
}

static int sim_spi_transfer_one(struct spi_controller *host, struct spi_device *spi,
				struct spi_transfer *xfer)
{
	struct sim_spi *port = spi_controller_get_devdata(host);
	u32 half_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, xfer->speed_hz);
	bool drive = xfer->tx_buf || !(spi->mode & SPI_3WIRE);
	const u8 *tx = xfer->tx_buf;
	u8 *rx = xfer->rx_buf;
	int i, bit, sample;

	if (xfer->cs_off)
		return -ETIMEDOUT;

	if (drive && !port->driving)
		gpiod_direction_output(port->mosi, 0);
	if (!drive)
		gpiod_direction_input(port->mosi);
	port->driving = drive;

	for (i = 0; i < xfer->len; i++) {
		u8 byte = 0;

		for (bit = 7; bit >= 0; bit--) {
			sample = shift_bit(port, spi, tx && tx[i] & BIT(bit), half_ns);
			if (sample < 0)
				return sample;
			byte |= sample << bit;
		}
		if (rx)
			rx[i] = byte;
	}
	gpiod_set_value(port->sck, !!(spi->mode & SPI_CPOL));

	return 0;
}

static int sim_spi_prepare_message(struct spi_controller *host, struct spi_message *message)
{
	struct sim_spi *port = spi_controller_get_devdata(host);

	gpiod_set_value(port->sck, !!(message->spi->mode & SPI_CPOL));

	return 0;
}

static int sim_spi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *host;
	struct sim_spi *port;

	/* The name of the wrapper for this differs between the kernels */
	host = __devm_spi_alloc_controller(dev, sizeof(*port), false);
	if (!host)
		return -ENOMEM;

	port = spi_controller_get_devdata(host);
	port->sck = devm_gpiod_get(dev, "sck", GPIOD_OUT_LOW);
	port->mosi = devm_gpiod_get(dev, "mosi", GPIOD_IN);
	port->miso = devm_gpiod_get_optional(dev, "miso", GPIOD_IN);
	if (IS_ERR(port->sck) || IS_ERR(port->mosi) || IS_ERR(port->miso))
		return -EINVAL;

	host->dev.of_node = dev->of_node;
	host->bus_num = -1;
	host->use_gpio_descriptors = true;
	host->mode_bits = SPI_CPOL | SPI_CPHA | SPI_3WIRE;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->max_speed_hz = 125000000;
	host->flags = port->miso ? 0 : SPI_CONTROLLER_NO_RX;
	host->prepare_message = sim_spi_prepare_message;
	host->transfer_one = sim_spi_transfer_one;

	return devm_spi_register_controller(dev, host);
}

static const struct of_device_id sim_spi_of_match[] = {
	{ .compatible = "test,ledkey-sim-spi" },
	{ }
};

struct platform_driver sim_spi_driver = {
	.probe = sim_spi_probe,
	.driver = {
		.name = "ledkey-sim-spi",
		.of_match_table = sim_spi_of_match,
	},
};
