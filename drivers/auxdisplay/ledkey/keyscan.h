/* SPDX-License-Identifier: GPL-2.0-only */
/* From a chip's key bytes to a matrix */
#ifndef LEDKEY_KEYSCAN_H
#define LEDKEY_KEYSCAN_H

#include "chips.h"

bool ledkey_keyscan_decode(const struct ledkey_key_format *format, const u8 *bytes, u32 *keys);

#endif
