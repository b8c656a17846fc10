// SPDX-License-Identifier: GPL-2.0-only
/* The core's calls into a bus, with what all buses have in common */
#include "bus.h"

int ledkey_bus_write(struct ledkey_bus *bus, unsigned int chip, const u8 *frame, unsigned int len)
{
	return bus->ops->write(bus, chip, frame, len);
}

int ledkey_bus_read(struct ledkey_bus *bus, unsigned int chip, u8 command, u8 *answer,
		    unsigned int len)
{
	return bus->ops->read(bus, chip, command, answer, len);
}

void ledkey_bus_reset(struct ledkey_bus *bus)
{
	if (bus->ops->reset)
		bus->ops->reset(bus);
}

void ledkey_bus_release(struct ledkey_bus *bus)
{
	if (bus->ops->release)
		bus->ops->release(bus);
}

struct ledkey_bus_health ledkey_bus_health(struct ledkey_bus *bus)
{
	struct ledkey_bus_health health = { .status = LEDKEY_OK };

	if (bus->ops->health)
		health = bus->ops->health(bus);

	return health;
}
