/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands that bring a daisy chain of chips up to date */
#ifndef LEDKEY_CHAIN_H
#define LEDKEY_CHAIN_H

#include "shadow.h"

int ledkey_chain_update(struct ledkey_shadow *chips, const u16 *picture, unsigned int level);

#endif
