/* SPDX-License-Identifier: GPL-2.0-only */
/* The binding constants that the overlays use, so that they need no kernel headers */
#ifndef LEDKEY_CONSTANTS_H
#define LEDKEY_CONSTANTS_H

#include "dt-bindings/gpio/gpio.h"
#include "dt-bindings/leds/common.h"

#define KEY_MACRO1		0x290
#define KEY_MACRO_PRESET1	0x2b3

#define MATRIX_KEY(row, col, code)	((row) << 24 | (col) << 16 | (code))

#endif
