/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between the supported kernels */
#ifndef LEDKEY_COMPAT_H
#define LEDKEY_COMPAT_H

#include <linux/compiler.h>
#include <linux/gpio/consumer.h>
#include <linux/version.h>

/* The member of struct i2c_driver for a probe that takes only the client */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define LEDKEY_I2C_PROBE	probe_new
#else
#define LEDKEY_I2C_PROBE	probe
#endif

/*
 * Older kernels cannot report that setting a line failed. Stable trees
 * backport, so ask the prototype and not the version.
 */
static __always_inline int ledkey_gpiod_set(struct gpio_desc *gpio, bool value, bool can_sleep)
{
	typeof(gpiod_set_value) *set = can_sleep ? gpiod_set_value_cansleep : gpiod_set_value;

	return __builtin_choose_expr(__same_type(set(gpio, value), int), set(gpio, value),
				     (set(gpio, value), 0));
}

#endif
