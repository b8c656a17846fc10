/* SPDX-License-Identifier: GPL-2.0-only */
/* The nodes that the driver binds to */
#ifndef DISPLAYS_H
#define DISPLAYS_H

#include "tree.h"

#include "describe.h"

const struct ledkey_chip *display_chip(const void *tree, int node);
enum ledkey_bus_type display_bus(const void *tree, int node);

#endif
