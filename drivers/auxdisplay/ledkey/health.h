/* SPDX-License-Identifier: GPL-2.0-only */
/* The faults of a display: one status from all its signs, and the log lines about it */
#ifndef LEDKEY_HEALTH_H
#define LEDKEY_HEALTH_H

#include "bus.h"

/**
 * struct ledkey_health - what is known to be wrong with a display
 * @bus: its bus, which reports its own faults
 * @silent: a bit for each chip whose last key read got no valid answer
 * @unacknowledged: the last write got no ACK
 * @troubled: a fault was logged, and its end was not
 */
struct ledkey_health {
	struct ledkey_bus *bus;
	unsigned long silent;
	bool unacknowledged;
	bool troubled;
};

const char *ledkey_status_name(enum ledkey_status status);
bool ledkey_health_can_write(const struct ledkey_health *health);
bool ledkey_health_can_read(const struct ledkey_health *health);
const char *ledkey_health_name(const struct ledkey_health *health);
void ledkey_health_log(struct ledkey_health *health);

#endif
