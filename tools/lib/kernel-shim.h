/* SPDX-License-Identifier: GPL-2.0-only */
/* Just enough of the kernel to compile the driver's chip table and text rules */
#ifndef KERNEL_SHIM_H
#define KERNEL_SHIM_H

#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>

#define u8	__u8
#define u16	__u16
#define u32	__u32
#define u64	__u64

#define BIT(n)		(1UL << (n))
#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
#define __printf(f, a)	__attribute__((__format__(printf, f, a)))
#define __noreturn	__attribute__((__noreturn__))

#define IS_ENABLED(...)	0
#define KERNEL_ONLY(...)
#define EXPORT_SYMBOL_GPL	KERNEL_ONLY
#define MODULE_DEVICE_TABLE	KERNEL_ONLY

struct of_device_id {
	const char *compatible;
	const void *data;
};

static inline int fls(unsigned int x)
{
	return x ? 32 - __builtin_clz(x) : 0;
}

#endif
