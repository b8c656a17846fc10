/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of a digit: their names, and pictures of them for the terminal */
#ifndef SEGMENTS_H
#define SEGMENTS_H

#include "lib/util.h"

/* Up to PART_M as in the kernel's maps. With 16 segments, PART_A and PART_D are the left halves. */
enum part {
	PART_A, PART_B, PART_C, PART_D, PART_E, PART_F, PART_G, PART_G2,
	PART_H, PART_I, PART_J, PART_K, PART_L, PART_M, PART_A2, PART_D2,
	PART_POINT, PART_COLON, NUM_PARTS
};

const char *part_name(enum part part, unsigned int strokes);
int part_by_name(const char *name);
unsigned int part_needs_strokes(enum part part);
bool parts_parse(const char *text, unsigned int strokes, u32 *parts);
const char *parts_draw(const u32 *digits, unsigned int count, unsigned int strokes,
		       const char *captions);

#endif
