/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SAVE_H
#define SAVE_H

#include "lib/util.h"

void save_text(const char *path, const char *text, bool replace);

#endif
