// SPDX-License-Identifier: GPL-2.0-only
/* Telling a picture file's format by its contents */
#include <string.h>

#include "ledkeyctl/matrix/picture.h"
#include "lib/text-file.h"

/* What a picture may have been saved as by mistake */
static const struct {
	const char *start, *name;
} other_formats[] = {
	{ "\x89PNG", "PNG" }, { "GIF8", "GIF" }, { "BM", "BMP" }, { "\xff\xd8\xff", "JPEG" },
	{ "P2", "PGM" }, { "P5", "PGM" }, { "P3", "PPM" }, { "P6", "PPM" }, { "P7", "PAM" },
	{ "#define ", "XBM" }, { "/* XPM", "XPM" },
};

void picture_parse(struct picture *picture, const char *file, const char *data, size_t len)
{
	const char *text;
	size_t i;

	if (len >= 2 && !memcmp(data, "P4", 2)) {
		pbm_parse_raw(picture, file, data, len);
		return;
	}

	for (i = 0; i < ARRAY_SIZE(other_formats); i++)
		if (len >= strlen(other_formats[i].start) &&
		    !memcmp(data, other_formats[i].start, strlen(other_formats[i].start)))
			fail(EXIT_FAILED,
			     "%s is in the %s format. Export it as PBM, or use \"convert IN OUT.pbm\"",
			     file, other_formats[i].name);

	text = text_decode(data, len);
	if (!text)
		fail(EXIT_FAILED, "%s is neither text nor a PBM file", file);

	if (!strncmp(text + strspn(text, " \t\n"), "P1", 2))
		pbm_parse_plain(picture, file, text + strspn(text, " \t\n"));
	else
		ascii_art_parse(picture, file, text);
}
