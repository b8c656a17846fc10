/* SPDX-License-Identifier: GPL-2.0-only */
/* The checks of a display's node. Each says what is wrong, and then returns false. */
#ifndef CHECKS_H
#define CHECKS_H

#include <stdbool.h>

bool check_description(const void *tree, int display);
bool check_bus(const void *tree, int display);

/* @user has the pins: a display, or the controller of its bus */
bool check_lines(const void *tree, int user);
bool check_pads(const void *tree, int user);
bool check_claims(const void *tree, int user);

#endif
