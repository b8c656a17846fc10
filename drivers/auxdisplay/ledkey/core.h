/* SPDX-License-Identifier: GPL-2.0-only */
/* What the core offers to the driver of each bus */
#ifndef LEDKEY_CORE_H
#define LEDKEY_CORE_H

#include <linux/pm.h>

#include "bus.h"
#include "describe.h"

const struct ledkey_description *ledkey_read_description(struct device *dev,
							 enum ledkey_bus_type type);
u32 ledkey_pick_clock(struct device *dev, const struct ledkey_wire *wire, const char *property,
		      u32 asked_hz);
int ledkey_probe(struct ledkey_bus *bus, const struct ledkey_description *desc);
void ledkey_shutdown(struct device *dev);

extern const struct dev_pm_ops ledkey_pm_ops;

#endif
