// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lib/console.h"

/* Print at once, even into a pipe, and exit if that fails */
void console_print(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vprintf(fmt, args);
	va_end(args);
	console_flush();
}

void console_flush(void)
{
	if (fflush(stdout) || ferror(stdout))
		fail(EXIT_FAILED, "cannot write the output: %s", strerror(errno));
}

void console_warn(const char *fmt, ...)
{
	va_list args;

	fprintf(stderr, "%s: ", program_invocation_short_name);
	va_start(args, fmt);
	vfprintf(stderr, fmt, args);
	va_end(args);
	fputc('\n', stderr);
}

/* Run a program from PATH, with no shell. Returns true if it succeeded. */
bool console_run(const char * const *argv)
{
	int status, err;
	pid_t child;

	err = posix_spawnp(&child, argv[0], NULL, NULL, (char * const *)argv, environ);
	if (err) {
		console_warn("cannot run %s: %s", argv[0], strerror(err));
		return false;
	}

	while (waitpid(child, &status, 0) < 0)
		if (errno != EINTR)
			return false;

	return !status;
}
