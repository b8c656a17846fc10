// SPDX-License-Identifier: GPL-2.0-only
/* Whole files: reading text however an editor saved it, and writing without losing any */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "charset.h"
#include "ledkeyctl/import/import.h"
#include "lib/text-file.h"

#define CTRL_Z		0x1a

/* Unlike fail_on_file(), this gives no advice that is only right for a display's files */
void import_fail(const char *path, int err)
{
	fail(err == EACCES ? EXIT_DENIED : EXIT_FAILED, "%s: %s", path, strerror(err));
}

void *import_resize(void *array, size_t count, size_t size)
{
	array = reallocarray(array, count, size);
	if (!array)
		fail(EXIT_FAILED, "out of memory");

	return array;
}

static bool is_invisible(u32 c)
{
	return c == 0xfeff || c == 0x2060 || (c >= 0x200b && c <= 0x200f) || c == CTRL_Z;
}

/* The driver's rules turn curly quotes, no-break spaces and full-width forms into ASCII */
static char to_ascii(u32 c)
{
	u8 glyphs[2];

	if (ledkey_charset_fold(c, glyphs) != 1 || glyphs[0] < ' ' || glyphs[0] > '~')
		return '?';

	return glyphs[0];
}

/* Returns the file as printable ASCII, in lines that end with LF */
char *import_read_text(const char *path)
{
	char *text = text_file_read(path);
	size_t len = strlen(text), pos = 0, count = 0;
	u32 c;

	while (pos < len) {
		pos += ledkey_charset_decode((u8 *)text + pos, len - pos, &c);
		if (!is_invisible(c))
			text[count++] = c == '\n' ? '\n' : to_ascii(c);
	}
	text[count] = '\0';

	return text;
}

/* Closes @fd. Returns 0 or an errno. */
static int write_all(int fd, const char *text)
{
	int err = dprintf(fd, "%s", text) < 0 ? errno : 0;

	if (close(fd) && !err)
		err = errno;

	return err;
}

/* The old file stays whole until the new one is. Returns 0 or an errno. */
static int replace_file(const char *path, const char *text)
{
	char *target, *temporary;
	struct stat old;
	int fd, err;

	if (stat(path, &old))
		return errno;
	if (!S_ISREG(old.st_mode)) {
		fd = open(path, O_WRONLY);
		return fd < 0 ? errno : write_all(fd, text);
	}

	target = realpath(path, NULL);
	if (!target)
		return errno;
	temporary = format("%s.XXXXXX", target);
	fd = mkstemp(temporary);
	if (fd < 0)
		return errno;

	/* FAT, as in /boot, has no modes to keep, so this may fail */
	fchmod(fd, old.st_mode & 0777);
	err = write_all(fd, text);
	if (!err && rename(temporary, target))
		err = errno;
	if (err)
		unlink(temporary);

	return err;
}

void import_save(const char *path, const char *text, bool replace)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_EXCL, 0666);
	int err;

	if (fd >= 0) {
		err = write_all(fd, text);
		if (err)
			unlink(path);
	} else if (errno != EEXIST) {
		err = errno;
	} else if (replace) {
		err = replace_file(path, text);
	} else {
		fail(EXIT_FAILED, "%s exists; give --force to replace it", path);
	}

	if (err)
		import_fail(path, err);
}
