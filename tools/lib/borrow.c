// SPDX-License-Identifier: GPL-2.0-only
/*
 * A borrower locks the file "message", so that a second one does not take the
 * first one's test pattern for the state to put back. It puts the state back at
 * exit(), and a child process stands by to do so if it is killed instead.
 */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lib/borrow.h"
#include "lib/console.h"
#include "lib/display-lock.h"
#include "lib/led.h"

/**
 * struct loan - a borrowed display
 * @display: the display, or NULL once it is given back
 * @lock: its lock
 * @message: its text
 * @frame: its picture without the icons, for when there was no text
 * @leds: its own state, then its icons'
 * @num_leds: how many of those were noted so far
 * @deputy: the child that stands by
 * @deputy_pipe: takes @frame to the deputy. A NUL dismisses it; an end of file calls it to act
 */
static struct loan {
	const struct display *display;
	struct display_lock lock;
	const char *message;
	const char *frame;
	struct led_state *leds;
	size_t num_leds;
	pid_t deputy;
	int deputy_pipe;
} loan;

static bool restore_text(void)
{
	const char *name = *loan.message ? "message" : "frame";
	int err = led_try_write(loan.display->dir, name, *loan.message ? loan.message : loan.frame);

	/* The driver keeps the text for a chip that does not answer */
	if (!err || err == ENXIO)
		return true;
	console_warn("cannot put back the text: %s", display_strerror(err));

	return false;
}

static bool restore_all(void)
{
	bool ok = !loan.frame || restore_text();
	size_t i;

	for (i = 0; i < loan.num_leds; i++)
		ok &= led_restore(&loan.leds[i]);

	return ok;
}

/* Returns false, after a warning, if something could not be put back */
bool give_display_back(void)
{
	bool ok;

	if (!loan.display)
		return true;

	ok = restore_all();
	loan.display = NULL;
	if (loan.deputy > 0 && write(loan.deputy_pipe, "", 1) == 1)
		waitpid(loan.deputy, NULL, 0);
	lock_close(&loan.lock);

	return ok;
}

static void give_back_at_exit(void)
{
	give_display_back();
}

static void stand_by(int pipe_end)
{
	FILE *from_parent = fdopen(pipe_end, "r");
	char *frame = NULL;
	size_t size;

	if (!from_parent)
		return;
	if (getdelim(&frame, &size, '\0', from_parent) > 0)
		loan.frame = frame;
	if (feof(from_parent))
		restore_all();
}

static void start_deputy(void)
{
	sigset_t all;
	int ends[2];

	if (pipe2(ends, O_CLOEXEC))
		fail(EXIT_FAILED, "cannot make a pipe: %s", strerror(errno));
	loan.deputy_pipe = ends[1];
	loan.deputy = fork();
	if (loan.deputy < 0)
		fail(EXIT_FAILED, "cannot start a process: %s", strerror(errno));
	if (loan.deputy) {
		close(ends[0]);
		return;
	}

	/* A signal to the whole job must leave the deputy alive */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, NULL);
	setsid();
	close(ends[1]);
	stand_by(ends[0]);
	_exit(EXIT_OK);
}

static void lock_display(const struct display *display)
{
	loan.lock = lock_open(display);
	if (!flock(loan.lock.file, LOCK_EX | LOCK_NB))
		return;

	console_warn("waiting for another ledkeyctl to finish with %s", display->label);
	if (flock(loan.lock.file, LOCK_EX))
		led_fail(display->dir, "message", errno);
}

static void note_led(const char *led)
{
	led_note(led, &loan.leds[loan.num_leds]);
	loan.num_leds++;
}

/* Leaves the display blank, with no trigger, and at a brightness that can be seen */
void borrow_display(const struct display *display)
{
	glob_t icons = display_icons(display);
	unsigned long level;
	size_t i;

	loan.leds = resize(NULL, icons.gl_pathc + 1, sizeof(*loan.leds));
	lock_display(display);
	catch_signals();
	signal(SIGPIPE, SIG_IGN);
	loan.display = display;
	atexit(give_back_at_exit);

	/* Nothing changes until the deputy can undo it */
	note_led(display->dir);
	level = loan.leds[0].level;
	for (i = 0; i < icons.gl_pathc; i++)
		note_led(icons.gl_pathv[i]);
	loan.message = display_read(display, "message");
	start_deputy();

	led_remove_trigger(display->dir);
	for (i = 0; i < icons.gl_pathc; i++) {
		led_remove_trigger(icons.gl_pathv[i]);
		led_set_steady(icons.gl_pathv[i], 0);
	}

	/* "frame" includes lit icons, so it can be read only now that they are off */
	loan.frame = display_read(display, "frame");
	if (write(loan.deputy_pipe, loan.frame, strlen(loan.frame)) < 0)
		fail(EXIT_FAILED, "cannot write to a pipe: %s", strerror(errno));

	display_write(display, "message", "");
	led_set_steady(display->dir, level ?: display_number(display, "max_brightness"));
}
