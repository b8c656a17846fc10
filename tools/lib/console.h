/* SPDX-License-Identifier: GPL-2.0-only */
/* Output that is checked, warnings, and other programs */
#ifndef CONSOLE_H
#define CONSOLE_H

#include "lib/util.h"

__printf(1, 2) void console_print(const char *fmt, ...);
void console_flush(void);
__printf(1, 2) void console_warn(const char *fmt, ...);
bool console_run(const char * const *argv);

#endif
