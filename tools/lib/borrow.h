/* SPDX-License-Identifier: GPL-2.0-only */
/* Taking the whole display for a while, as "test" and "learn" do */
#ifndef BORROW_H
#define BORROW_H

#include "lib/display.h"

void borrow_display(const struct display *display);
bool give_display_back(void);

#endif
