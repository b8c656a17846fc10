/* SPDX-License-Identifier: GPL-2.0-only */
/* Taking the whole display for a while, as "test" and "learn" do */
#ifndef BORROW_H
#define BORROW_H

#include "lib/layer.h"

void borrow_display(const struct display *display);
int borrowed_show(u32 form, const char *text);
void borrowed_wait(struct pollfd *fds, unsigned int count, u64 max_ms);
void give_display_back(void);

#endif
