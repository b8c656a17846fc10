// SPDX-License-Identifier: GPL-2.0-only
#include <stdarg.h>
#include <stdio.h>

#include "program.h"

/* Print a line. Returns false, for a check to pass on. */
bool refuse(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vfprintf(stderr, fmt, args);
	va_end(args);
	fputc('\n', stderr);

	return false;
}

void *load_tree(const char *path)
{
	const char *why;
	void *tree = dt_load(path, &why);

	if (!tree)
		fail(EXIT_TROUBLE, "%s: %s", path, why);

	return tree;
}

/* For a call of libfdt that can only fail on a damaged tree */
int must(int result)
{
	if (result < 0)
		fail(EXIT_TROUBLE, "cannot work on the device tree: %s", fdt_strerror(result));

	return result;
}
