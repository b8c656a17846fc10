// SPDX-License-Identifier: GPL-2.0-only
#include <stdarg.h>

#include "harness.h"

void failed(const char *file, int line, const char *fmt, ...)
{
	char *text, *part;
	va_list args;

	va_start(args, fmt);
	if (vasprintf(&text, fmt, args) < 0)
		abort();
	va_end(args);

	note("%s:%d: %s", file, line, strsep(&text, "\n"));
	while ((part = strsep(&text, "\n")))
		note("  %s", part);
	exit(1);
}

void expect_range(const char *file, int line, const char *what, long long value, long long min,
		  long long max)
{
	if (value >= min && value <= max)
		return;
	if (min == max)
		failed(file, line, "%s is %lld, not %lld", what, value, min);
	failed(file, line, "%s is %lld, not from %lld to %lld", what, value, min, max);
}

void expect_text(const char *file, int line, const char *what, const char *text,
		 const char *wanted, bool whole)
{
	if (!text || (whole ? strcmp(text, wanted) : !strstr(text, wanted)))
		failed(file, line, "%s is \"%s\", %s \"%s\"", what, text ?: "(nothing)",
		       whole ? "not" : "without", wanted);
}

void expect_equal(const char *file, int line, const char *what, long long value, long long wanted)
{
	expect_range(file, line, what, value, wanted, wanted);
}
