// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SPI controller for the benchmark, on four wires. Like real hardware, and
 * unlike spi.c, it clocks by itself while the CPU sleeps. A transfer is handed to
 * the simulator in advance, and a timer stands for the interrupt at its end.
 */
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/platform_device.h>
#include <linux/sched.h>
#include <linux/spi/spi.h>

#include "sim.h"

struct sim_engine {
	struct sim *sim;
	int sck, mosi, miso;
	bool mosi_high;
	u64 time;		/* of the last edge */
};

static void clock_edge(struct sim_engine *engine, bool high, u32 after_ns)
{
	engine->time = sim_drive_at(engine->sim, engine->sck, high, engine->time + after_ns);
}

static void put_bit(struct sim_engine *engine, bool bit)
{
	if (bit != engine->mosi_high)
		engine->time = sim_drive_at(engine->sim, engine->mosi, bit, engine->time);
	engine->mosi_high = bit;
}

static int sim_engine_transfer_one(struct spi_controller *host, struct spi_device *spi,
				   struct spi_transfer *xfer)
{
	struct sim_engine *engine = spi_controller_get_devdata(host);
	u32 half_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, xfer->speed_hz);
	bool idle = spi->mode & SPI_CPOL, late = spi->mode & SPI_CPHA;
	const u8 *tx = xfer->tx_buf;
	u8 *rx = xfer->rx_buf;
	unsigned int i;
	ktime_t end;

	engine->time = sim_now(engine->sim);
	for (i = 0; i < 8 * xfer->len; i++) {
		if (late)
			clock_edge(engine, !idle, half_ns);
		put_bit(engine, tx && tx[i / 8] & BIT(7 - i % 8));
		clock_edge(engine, idle == late, half_ns);
		if (rx)
			rx[i / 8] = rx[i / 8] << 1 | sim_read_pin(engine->sim, engine->miso);
		if (!late)
			clock_edge(engine, idle, half_ns);
	}

	end = engine->time;
	set_current_state(TASK_UNINTERRUPTIBLE);

	return schedule_hrtimeout(&end, HRTIMER_MODE_ABS);
}

static int sim_engine_prepare_message(struct spi_controller *host, struct spi_message *message)
{
	clock_edge(spi_controller_get_devdata(host), message->spi->mode & SPI_CPOL, 0);

	return 0;
}

/* Returns the line's number in the simulator, or an error */
static int take_line(struct device *dev, struct sim_engine *engine, const char *name,
		     enum gpiod_flags flags)
{
	struct gpio_desc *gpio = devm_gpiod_get(dev, name, flags);

	if (IS_ERR(gpio))
		return PTR_ERR(gpio);
	engine->sim = gpiochip_get_data(gpiod_to_chip(gpio));

	return desc_to_gpio(gpio) - engine->sim->gc.base;
}

static int sim_engine_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *host;
	struct sim_engine *engine;

	host = __devm_spi_alloc_controller(dev, sizeof(*engine), false);
	if (!host)
		return -ENOMEM;

	engine = spi_controller_get_devdata(host);
	engine->sck = take_line(dev, engine, "sck", GPIOD_OUT_LOW);
	engine->mosi = take_line(dev, engine, "mosi", GPIOD_OUT_LOW);
	engine->miso = take_line(dev, engine, "miso", GPIOD_IN);
	if (engine->sck < 0 || engine->mosi < 0 || engine->miso < 0)
		return -EINVAL;

	host->dev.of_node = dev->of_node;
	host->bus_num = -1;
	host->use_gpio_descriptors = true;
	host->mode_bits = SPI_CPOL | SPI_CPHA;
	host->prepare_message = sim_engine_prepare_message;
	host->transfer_one = sim_engine_transfer_one;

	return devm_spi_register_controller(dev, host);
}

static const struct of_device_id sim_engine_of_match[] = {
	{ .compatible = "test,ledkey-sim-spi-engine" },
	{ }
};

struct platform_driver sim_spi_engine_driver = {
	.probe = sim_engine_probe,
	.driver = {
		.name = "ledkey-sim-spi-engine",
		.of_match_table = sim_engine_of_match,
	},
};
