// SPDX-License-Identifier: GPL-2.0-only
/* The platform driver, for a display on GPIO lines */
#include <linux/input.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "bitbang.h"
#include "core.h"

static u32 half_period_ns(const struct ledkey_wire *wire, u32 hz)
{
	return max_t(u32, wire->pulse_ns, DIV_ROUND_UP(NSEC_PER_SEC / 2, hz));
}

static int ledkey_bitbang_probe(struct platform_device *pdev)
{
	const struct ledkey_description *desc;
	struct device *dev = &pdev->dev;
	const struct ledkey_wire *wire;
	struct ledkey_bitbang *bb;
	u32 hz;
	int err;

	desc = ledkey_read_description(dev, LEDKEY_BUS_GPIO);
	if (IS_ERR(desc))
		return PTR_ERR(desc);
	wire = desc->layout.chip->wire;

	bb = devm_kzalloc(dev, sizeof(*bb), GFP_KERNEL);
	if (!bb)
		return -ENOMEM;

	err = ledkey_lines_get(&bb->lines, dev, wire->strobe ? desc->layout.num_chips : 0);
	if (err)
		return err;

	hz = ledkey_pick_clock(dev, wire, "clock-frequency", desc->clock_hz);
	bb->wire = wire;
	bb->write_ns = half_period_ns(wire, hz);
	bb->read_ns = half_period_ns(wire, min_not_zero(hz, wire->max_read_hz));
	bb->bus.dev = dev;
	bb->bus.ops = &ledkey_bitbang_ops;
	bb->bus.input_type = BUS_HOST;
	bb->bus.can_read = !desc->write_only;

	return ledkey_probe(&bb->bus, desc);
}

static void ledkey_bitbang_shutdown(struct platform_device *pdev)
{
	ledkey_shutdown(&pdev->dev);
}

static struct platform_driver ledkey_bitbang_driver = {
	.probe = ledkey_bitbang_probe,
	.shutdown = ledkey_bitbang_shutdown,
	.driver = {
		.name = "ledkey",
		.of_match_table = ledkey_of_match,
		.pm = pm_sleep_ptr(&ledkey_pm_ops),
	},
};
module_platform_driver(ledkey_bitbang_driver);
