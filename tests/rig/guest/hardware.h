/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the tests believe of chips and modules, in the datasheets' terms, where
 * pins count from 1. None of it is taken from the driver or the overlays.
 */
#ifndef HARDWARE_H
#define HARDWARE_H

#include "../../sim/report.h"

#define ACKS		BIT(0)
#define ONE_KEY		BIT(1)
#define STAYS_ON	BIT(2)	/* at brightness 0, for its keys */
#define NO_KS1		BIT(3)	/* its one row of keys starts at KS2 */
#define ON_I2C		BIT(4)	/* its commands are I2C addresses */
#define MAY_ACK		BIT(5)	/* it has a ninth clock, but promises no ACK in it */

/**
 * struct chip - a chip
 * @name: as in its overlay's name
 * @wires: 2 or 3
 * @min_period_ns: of the clock
 * @rows: of keys
 * @cols: of keys
 * @levels: of brightness
 * @control: the bytes for off, the dimmest and the brightest level
 * @grids: that its RAM has room for
 * @seg: the SEG pin of each of the interface's segments; 0 where there is none
 * @modes: the number of grids, and of SEG pins, in each mode
 * @widest: the most digits that fit
 * @transposed: the most that fit with common-anode digits
 * @flags: see above
 */
struct chip {
	const char *name;
	u8 wires;
	u16 min_period_ns;
	u8 rows, cols;
	u8 levels;
	u8 control[3];
	u8 grids;
	u8 seg[16];
	u8 modes[4][2];
	u8 widest, transposed;
	unsigned int flags;
};

/**
 * struct board - a module
 * @name: as in its overlay's name
 * @chip: its chip
 * @digits: from the left, the GRID of each digit, or its SEG if @common_anode
 * @common_anode: GRID1 to GRID8 are a to g and the point
 * @points: the digits' points are connected
 * @colon_grid: the colon is SEG8 of this GRID, after the digit on it
 * @red_seg: LED n is this SEG of GRIDn
 * @green_seg: the same for its second colour
 * @bar_levels: a bar has its level n on SEGn of GRID1
 * @keys: the K and the KS line of S1, S2 and so on
 */
struct board {
	const char *name;
	const char *chip;
	u8 digits[17];
	bool common_anode;
	bool points;
	u8 colon_grid;
	u8 red_seg, green_seg;
	u8 bar_levels;
	u8 keys[33][2];
};

extern const struct chip chips[];
extern const size_t num_chips;
extern const struct chip chain_chips[];
extern const size_t num_chain_chips;
extern const struct board boards[];
extern const size_t num_boards;

const struct chip *find_chip(const char *name);
const struct board *find_board(const char *name);
unsigned int part_pin(const struct chip *chip, unsigned int part);
unsigned int first_col(const struct chip *chip);
bool has_points(const struct chip *chip);
unsigned int board_width(const struct board *board);
unsigned int board_keys(const struct board *board);
u8 board_glyph(const struct board *board, const struct sim_chip_report *chip, unsigned int digit);
const char *board_glyphs(const struct board *board);
const char *glyphs(const struct chip *chip);

#endif
