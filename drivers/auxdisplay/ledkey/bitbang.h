/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The bus on GPIO lines:
 *
 * bitbang.c		the platform driver
 * bitbang-frames.c	from frames to edges
 * bitbang-lines.c	the GPIO calls, and measuring the lines
 * bitbang-timer.c	short waits
 */
#ifndef LEDKEY_BITBANG_H
#define LEDKEY_BITBANG_H

#include "bitbang-lines.h"
#include "bus.h"
#include "chips.h"

/**
 * struct ledkey_bitbang - the bus of one display
 * @bus: the core's handle
 * @wire: the chip's framing and timing
 * @lines: the GPIO lines
 * @write_ns: half a clock period of a write
 * @read_ns: half a clock period of a key read
 * @half_ns: whichever of the two the current frame uses
 */
struct ledkey_bitbang {
	struct ledkey_bus bus;
	const struct ledkey_wire *wire;
	struct ledkey_lines lines;
	u32 write_ns;
	u32 read_ns;
	u32 half_ns;
};

extern const struct ledkey_bus_ops ledkey_bitbang_ops;

#endif
