/* SPDX-License-Identifier: GPL-2.0-only */
/* How several ledkeyctl processes share one display, whatever their users and sandboxes */
#ifndef DISPLAY_LOCK_H
#define DISPLAY_LOCK_H

#include "lib/display.h"

/* The lock of a killed process may outlast its signal, so a waiter looks again after this */
#define LOCK_RECHECK_MS	50

/* An open display. Each of the three is a file descriptor, or -1. */
struct display_lock {
	const struct display *display;
	int file;	/* holds the locks */
	int signal;	/* closing it wakes the watchers, even if the process is killed */
	int watch;	/* inotify; becomes readable at a signal */
};

#define DISPLAY_LOCK(_display)	((struct display_lock){ _display, -1, -1, -1 })

struct display_lock lock_open(const struct display *display);
void lock_close(struct display_lock *lock);
void lock_signal(const struct display *display);
int lock_watch(struct display_lock *lock, bool text_too);
bool lock_drain_watch(const struct display_lock *lock);

u64 lock_take_ticket(const struct display_lock *lock);
bool lock_has_notice_after(const struct display_lock *lock, u64 ticket);

void lock_reopen_as_clock(struct display_lock *lock);
bool lock_begin_drawing(const struct display_lock *lock);
bool display_has_clock(const struct display *display);
bool display_is_taken(const struct display *display);

#endif
