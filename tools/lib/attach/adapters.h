/* SPDX-License-Identifier: GPL-2.0-only */
/* The running kernel's I2C adapters. An adapter's device name is such as "i2c-1". */
#ifndef ATTACH_ADAPTERS_H
#define ATTACH_ADAPTERS_H

const char *adapter_find(const char *typed, unsigned int *count);
const char *adapter_list(void);
const char *adapter_driver_name(const char *device);
const char *adapter_lasting_name(const char *device);

#endif
