/* SPDX-License-Identifier: GPL-2.0-only */
/* How people name the pins of a Raspberry Pi, of a BeagleBone, and of any other board */
#ifndef BOARDS_H
#define BOARDS_H

#include "lib/dt/lines.h"

/**
 * struct pin_names - a way to name pins
 * @name: the folder of dts-overlays that has the board's template
 * @defaults: that template's CLK, DIO and STB, or NULL
 * @takes: what a pin must be, for a message
 * @spell: returns a pin as the template takes it, or NULL if @typed is none
 */
struct pin_names {
	const char *name;
	const char *defaults[3];
	const char *takes;
	const char *(*spell)(const char *typed);
};

extern const struct pin_names rpi_pins, beaglebone_pins, generic_pins;

const struct pin_names *board_pin_names(const void *tree);
const char *board_numbered_chip(const char *typed, u32 *offset);
bool board_header_line(const void *tree, const char *typed, struct dt_line *line);
const char *board_header_name(const void *tree, struct dt_line line);

#endif
