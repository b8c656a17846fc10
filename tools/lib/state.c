// SPDX-License-Identifier: GPL-2.0-only
/*
 * A value is the target of a symbolic link. The whole group may write the folder, and unlike a
 * file, a link is made and read in one call, without opening what somebody else has put there.
 */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/state.h"

static char *state_path(const struct display *display, const char *name)
{
	return format(STATE_DIR "/.%s.%s", display->label, name);
}

/* Where tmpfiles.d has not made the folder, root does so, for those who may write the display */
static void make_folder(const struct display *display)
{
	char *path = format("%s/message", display->dir);
	struct stat message;

	mkdir("/run", 0755);
	if (!stat(path, &message) && !mkdir(STATE_DIR, 0755) &&
	    !chown(STATE_DIR, -1, message.st_gid))
		chmod(STATE_DIR, message.st_mode & 0002 ? 0777 : 02775);
	free(path);
}

/* No @value removes it. Returns 0 or an errno. */
int state_save(const struct display *display, const char *name, const char *value)
{
	char *path = state_path(display, name);
	char *new = format("%s.%d", path, getpid());
	int err = 0;

	if (value) {
		make_folder(display);
		err = symlink(value, new) || rename(new, path) ? errno : 0;
	}
	unlink(value ? new : path);
	free(new);
	free(path);

	return err;
}

/* The result is good until the next call, and empty if nothing was saved */
const char *state_load(const struct display *display, const char *name)
{
	char *path = state_path(display, name);
	static char value[64];
	ssize_t len = readlink(path, value, sizeof(value) - 1);

	value[len < 0 ? 0 : len] = '\0';
	free(path);

	return value;
}
