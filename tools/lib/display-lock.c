// SPDX-License-Identifier: GPL-2.0-only
/*
 * All is done on the display's own files, which every user of it can reach, and the kernel
 * releases all of it when a process dies. On "message":
 *
 * - flock() is exclusive while a notice, "test" or "learn" has the display, and shared while
 *   a clock draws;
 * - a running clock has a read lock on byte 0;
 * - each notice has a write lock on a later byte, its ticket. The highest is the newest.
 *
 * Locks cannot be polled for. So whoever changes one closes "frame_mask", which is otherwise
 * hardly ever opened, and those who wait see that through inotify.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "lib/display-lock.h"
#include "lib/led.h"

#define SIGNAL_FILE	"frame_mask"
#define CLOCK_BYTE	0

static int open_file(const struct display *display, const char *name, int mode)
{
	char *path = format("%s/%s", display->dir, name);
	int fd = open(path, mode | O_CLOEXEC);

	free(path);

	return fd;
}

/* For taking the display. Exits if it cannot be written. */
struct display_lock lock_open(const struct display *display)
{
	struct display_lock lock = DISPLAY_LOCK(display);

	lock.file = open_file(display, "message", O_WRONLY);
	if (lock.file < 0)
		led_fail(display->dir, "message", errno);
	lock.signal = open_file(display, SIGNAL_FILE, O_RDONLY);

	return lock;
}

void lock_close(struct display_lock *lock)
{
	close(lock->file);
	close(lock->signal);
	close(lock->watch);
}

void lock_signal(const struct display *display)
{
	close(open_file(display, SIGNAL_FILE, O_RDONLY));
}

static int add_watch(const struct display_lock *lock, const char *name, u32 events)
{
	char *path = format("%s/%s", lock->display->dir, name);
	int number = inotify_add_watch(lock->watch, path, events);

	free(path);

	return number;
}

/* Returns the watch's number, which changes if the driver was reloaded, or -1 if there is none */
int lock_watch(struct display_lock *lock, bool text_too)
{
	if (lock->watch < 0)
		lock->watch = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	if (text_too)
		add_watch(lock, "message", IN_MODIFY);

	return add_watch(lock, SIGNAL_FILE, IN_CLOSE_NOWRITE);
}

/* Returns true if there was a signal */
bool lock_drain_watch(const struct display_lock *lock)
{
	struct inotify_event events[16];
	bool any = false;

	while (read(lock->watch, events, sizeof(events)) > 0)
		any = true;

	return any;
}

/* The first byte of a lock that another process has in this range, or -1. No @len is no end. */
static off_t find_lock(int fd, off_t start, off_t len)
{
	struct flock range = { .l_type = F_WRLCK, .l_start = start, .l_len = len };

	return fcntl(fd, F_OFD_GETLK, &range) || range.l_type == F_UNLCK ? -1 : range.l_start;
}

static int lock_byte(int fd, short type, off_t byte)
{
	struct flock range = { .l_type = type, .l_start = byte, .l_len = 1 };

	return fcntl(fd, F_OFD_SETLK, &range);
}

u64 lock_take_ticket(const struct display_lock *lock)
{
	off_t ticket = CLOCK_BYTE + 1, found;

	for (;;) {
		found = find_lock(lock->file, ticket, 0);
		if (found >= ticket)
			ticket = found + 1;
		else if (found < 0 && !lock_byte(lock->file, F_WRLCK, ticket))
			break;
		else if (found >= 0 || errno != EAGAIN)
			fail(EXIT_FAILED, "cannot lock %s: %s", lock->display->label,
			     strerror(found < 0 ? errno : EBUSY));
	}
	lock_signal(lock->display);

	return ticket;
}

/* A @ticket of 0 asks for any notice */
bool lock_has_notice_after(const struct display_lock *lock, u64 ticket)
{
	return find_lock(lock->file, ticket + 1, 0) >= 0;
}

/* The file is opened anew each time, as the driver may have been reloaded */
void lock_reopen_as_clock(struct display_lock *lock)
{
	int old = lock->file;

	lock->file = open_file(lock->display, "message", O_RDONLY);
	lock_byte(lock->file, F_RDLCK, CLOCK_BYTE);
	if (old >= 0)
		close(old);
}

/* Returns false if the display is taken. If not, nobody can take it until flock(LOCK_UN). */
bool lock_begin_drawing(const struct display_lock *lock)
{
	return !lock_has_notice_after(lock, 0) &&
	       (!flock(lock->file, LOCK_SH | LOCK_NB) || errno != EWOULDBLOCK);
}

bool display_has_clock(const struct display *display)
{
	int fd = open_file(display, "message", O_RDONLY);
	bool has = find_lock(fd, CLOCK_BYTE, 1) >= 0;

	close(fd);

	return has;
}

bool display_is_taken(const struct display *display)
{
	struct display_lock lock = { .file = open_file(display, "message", O_RDONLY) };
	bool taken = !lock_begin_drawing(&lock);

	close(lock.file);

	return taken;
}
