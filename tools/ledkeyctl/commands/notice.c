// SPDX-License-Identifier: GPL-2.0-only
/*
 * Only the notice that shows knows what lies under it. When a newer one comes, it puts that
 * back and lets go of the display; it takes it again if it outlasts the newer one. So no
 * notice ever takes another for the text to put back.
 *
 * A child process does all this. It sees a pipe close however its parent ends.
 */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/wait.h>
#include <unistd.h>

#include "ledkeyctl/commands/notice.h"
#include "lib/display-lock.h"
#include "lib/led.h"

struct notice {
	struct writer *writer;
	void (*draw)(void *context);
	void *context;
	struct display_lock lock;
	char *shown;			/* "message" while the notice shows, else NULL */
	char *under;			/* the text to put back; if it is empty, @frame */
	u16 frame[LEDKEY_MAX_GRIDS];
	unsigned int grids;
};

static char *read_message(const struct notice *notice)
{
	return led_try_read(notice->writer->display->dir, "message") ?: format("%s", "");
}

/* "frame" reads with the icons that are lit, and writing those back would keep them lit */
static void note_frame(struct notice *notice)
{
	const struct display *display = notice->writer->display;
	glob_t icons = display_icons(display);
	unsigned long grid;
	char *leds;
	size_t i;

	notice->grids = display_read_frame(display, "frame", notice->frame);
	for (i = 0; i < icons.gl_pathc; i++) {
		if (!led_has_trigger(icons.gl_pathv[i]) && !led_level(icons.gl_pathv[i], false))
			continue;
		for (leds = led_try_read(icons.gl_pathv[i], "leds"); leds && *leds;) {
			grid = strtoul(leds, &leds, 10);
			notice->frame[grid] &= ~BIT(strtoul(leds, &leds, 10));
		}
	}
}

/* Cover what the display shows. That includes text that was written over the notice. */
static void cover(struct notice *notice)
{
	char *message = read_message(notice);

	if (notice->shown && !strcmp(message, notice->shown)) {
		free(message);
		return;
	}

	free(notice->under);
	free(notice->shown);
	notice->under = message;
	if (!*message)
		note_frame(notice);
	notice->draw(notice->context);
	notice->shown = read_message(notice);
}

static void uncover(struct notice *notice)
{
	char *message = read_message(notice);

	/* Otherwise there is newer text, or the driver was reloaded */
	if (!strcmp(message, notice->shown)) {
		if (*notice->under)
			writer_send(notice->writer, notice->under);
		else
			display_try_frame(notice->writer->display, notice->frame, notice->grids);
	}

	free(message);
	free(notice->shown);
	notice->shown = NULL;
	flock(notice->lock.file, LOCK_UN);
}

/* Until the time is over, or the pipe from the parent closes */
static void hold(struct notice *notice, unsigned long ms, int from_parent)
{
	bool watching = lock_watch(&notice->lock, true) >= 0;
	struct pollfd fds[] = { { from_parent, POLLIN }, { notice->lock.watch, POLLIN } };
	u64 ticket = lock_take_ticket(&notice->lock), end_ms = 0;
	long long left_ms = ms;

	while (left_ms > 0 && !fds[0].revents) {
		bool signalled = lock_drain_watch(&notice->lock);
		bool outranked = lock_has_notice_after(&notice->lock, ticket);

		if (outranked && notice->shown) {
			uncover(notice);
			lock_signal(notice->writer->display);
		} else if (!outranked && !flock(notice->lock.file, LOCK_EX | LOCK_NB)) {
			cover(notice);
		}

		/* The time does not run while "test" or "learn" keeps the notice waiting */
		if (!end_ms && (notice->shown || outranked))
			end_ms = now_ms() + ms;
		if (left_ms > LOCK_RECHECK_MS &&
		    (!watching || (!notice->shown && (signalled || !outranked))))
			left_ms = LOCK_RECHECK_MS;
		wait_for_input(fds, ARRAY_SIZE(fds), left_ms);
		left_ms = end_ms ? end_ms - now_ms() : ms;
	}

	if (notice->shown)
		uncover(notice);
	lock_close(&notice->lock);
}

int notice_show(struct writer *writer, unsigned long ms, void (*draw)(void *context), void *context)
{
	struct notice notice = { writer, draw, context };
	struct pollfd to_child = { };
	sigset_t all, usual;
	int ends[2], status;
	pid_t child;

	/* Some daemons start commands with this ignored, which would lose the child's status */
	signal(SIGCHLD, SIG_DFL);
	catch_signals();
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &usual);
	child = pipe2(ends, O_CLOEXEC) ? -1 : fork();
	if (child < 0)
		fail(EXIT_FAILED, "cannot start a process: %s", strerror(errno));

	if (!child) {
		/* A signal to the whole job must leave this process to put the text back */
		setsid();
		close(ends[1]);
		notice.lock = lock_open(writer->display);
		hold(&notice, ms, ends[0]);
		exit(writer->failed ? EXIT_FAILED : EXIT_OK);
	}

	sigprocmask(SIG_SETMASK, &usual, NULL);
	close(ends[0]);
	to_child.fd = ends[1];
	wait_for_input(&to_child, 1, -1);
	close(ends[1]);
	while (waitpid(child, &status, 0) < 0 && errno == EINTR)
		;

	return interrupted() || !WIFEXITED(status) ? EXIT_FAILED : WEXITSTATUS(status);
}
