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

#define MAX_SIZE	(1024 * 1024)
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

/* Returns the contents with a NUL added, or NULL and errno */
char *import_read(const char *path, size_t *len)
{
	static char buffer[MAX_SIZE];
	FILE *file = fopen(path, "r");
	char *data;
	int err = 0;

	if (!file)
		return NULL;
	*len = fread(buffer, 1, sizeof(buffer), file);
	if (ferror(file))
		err = errno;
	else if (!feof(file))
		err = EFBIG;
	fclose(file);

	if (err) {
		errno = err;
		return NULL;
	}
	data = import_resize(NULL, *len + 1, 1);
	data[*len] = '\0';

	return memcpy(data, buffer, *len);
}

/**
 * struct encoding - how a file stores its characters
 * @width: the bytes of a code unit; 1 is UTF-8, or else Windows-1252
 * @big_endian: their order
 */
struct encoding {
	unsigned int width;
	bool big_endian;
};

static u32 code_unit(const u8 *data, struct encoding encoding)
{
	unsigned int i;
	u32 unit = 0;

	for (i = 0; i < encoding.width; i++)
		unit = unit << 8 | data[encoding.big_endian ? i : encoding.width - 1 - i];

	return unit;
}

/* A vfd.conf starts with a byte-order mark or with ASCII, and either shows a wide encoding */
static struct encoding detect_encoding(const u8 *data, size_t len)
{
	static const struct encoding wide[] = {
		{ 4, false }, { 4, true }, { 2, false }, { 2, true },
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(wide); i++) {
		u32 first = len >= wide[i].width ? code_unit(data, wide[i]) : 0;

		if (first == 0xfeff || (first && first < 0x80))
			return wide[i];
	}

	return (struct encoding){ 1 };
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
	struct encoding encoding;
	size_t len, pos = 0, count = 0;
	u32 c = 0;
	u8 *data;

	data = (u8 *)import_read(path, &len);
	if (!data)
		import_fail(path, errno);
	encoding = detect_encoding(data, len);

	/* No character grows, so the text can replace the data that has been read */
	while (pos + encoding.width <= len) {
		bool after_cr = c == '\r';

		if (encoding.width == 1) {
			pos += ledkey_charset_decode(data + pos, len - pos, &c);
		} else {
			c = code_unit(data + pos, encoding);
			pos += encoding.width;
		}

		if (!c && pos < len)
			fail(EXIT_FAILED, "%s is not a text file: it holds a NUL character", path);
		if (!c || is_invisible(c) || (after_cr && c == '\n'))
			continue;
		data[count++] = c == '\r' || c == '\n' ? '\n' : to_ascii(c);
	}
	data[count] = '\0';

	return (char *)data;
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
