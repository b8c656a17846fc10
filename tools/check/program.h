/* SPDX-License-Identifier: GPL-2.0-only */
/* How ledkey-check and ledkey-tree refuse, and give up */
#ifndef PROGRAM_H
#define PROGRAM_H

#include "lib/dt/tree.h"

/* What they exit with if they cannot do their job. A refusal is 1. */
#define EXIT_TROUBLE	EXIT_USAGE

__printf(1, 2) bool refuse(const char *fmt, ...);
void *load_tree(const char *path);

#endif
