/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's lines in the kernel's log */
#ifndef KERNEL_LOG_H
#define KERNEL_LOG_H

int kernel_log_open(void);
const char *kernel_log_read(int kmsg, const char *prefix);
const char *kernel_messages(const char *prefix);

#endif
