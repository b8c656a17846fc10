// SPDX-License-Identifier: GPL-2.0-only
/* Netpbm's bitmaps, plain (P1) and raw (P4). A 1 is black there, and lit here. */
#include <ctype.h>
#include <string.h>

#include "ledkeyctl/matrix/picture.h"

#define MAX_SIDE	1000000

struct pbm {
	const char *file;
	const char *next, *end;
};

static void skip_comment(struct pbm *pbm)
{
	if (pbm->next < pbm->end && *pbm->next == '#')
		while (pbm->next < pbm->end && *pbm->next != '\n' && *pbm->next != '\r')
			pbm->next++;
}

/* Pass blanks and comments. Returns false at the end of the file. */
static bool find_word(struct pbm *pbm)
{
	for (skip_comment(pbm); pbm->next < pbm->end && isspace((u8)*pbm->next); skip_comment(pbm))
		pbm->next++;

	return pbm->next < pbm->end;
}

static unsigned long read_side(struct pbm *pbm)
{
	unsigned long side = 0;

	find_word(pbm);
	while (pbm->next < pbm->end && isdigit((u8)*pbm->next) && side <= MAX_SIDE)
		side = 10 * side + *pbm->next++ - '0';
	if (!side || side > MAX_SIDE)
		fail(EXIT_FAILED, "%s: the PBM header lacks a width and a height from 1 to %u",
		     pbm->file, MAX_SIDE);

	return side;
}

static struct pbm read_header(const struct picture *picture, const char *file, const char *data,
			      size_t len)
{
	struct pbm pbm = { file, data + strlen("P1"), data + len };
	unsigned long width = read_side(&pbm);

	picture_need_size(picture, file, width, read_side(&pbm));

	return pbm;
}

static __noreturn void refuse_length(const struct picture *picture, const char *file, bool more)
{
	fail(EXIT_FAILED, "%s has %s pixels than the %ux%u of its header", file,
	     more ? "more" : "fewer", picture->width, picture->height);
}

void pbm_parse_plain(struct picture *picture, const char *file, const char *text)
{
	struct pbm pbm = read_header(picture, file, text, strlen(text));
	unsigned int count;

	for (count = 0; find_word(&pbm); count++, pbm.next++) {
		if (*pbm.next == '1')
			picture_light(picture, count % picture->width, count / picture->width);
		else if (*pbm.next != '0')
			fail(EXIT_FAILED, "%s: pixel %u is neither 0 nor 1", file, count + 1);
	}

	if (count != picture->width * picture->height)
		refuse_length(picture, file, count > picture->width * picture->height);
}

/* Each row starts with a new byte, whose highest bit is on the left */
void pbm_parse_raw(struct picture *picture, const char *file, const char *data, size_t len)
{
	struct pbm pbm = read_header(picture, file, data, len);
	unsigned int x, y, row_bytes = (picture->width + 7) / 8;
	ssize_t size = row_bytes * picture->height;

	/*
	 * One blank ends the header, so the pixels may start with the code of another. A CRLF
	 * counts as one blank only if the file is longer by that byte.
	 */
	skip_comment(&pbm);
	if (pbm.end - pbm.next >= size + 2 && !memcmp(pbm.next, "\r\n", 2))
		pbm.next++;
	if (pbm.end - pbm.next <= size || !isspace((u8)*pbm.next++))
		refuse_length(picture, file, false);

	for (y = 0; y < picture->height; y++, pbm.next += row_bytes)
		for (x = 0; x < picture->width; x++)
			if (pbm.next[x / 8] & 0x80 >> x % 8)
				picture_light(picture, x, y);

	/* An editor may have added a line end */
	if (pbm.end - pbm.next > 2 || find_word(&pbm))
		refuse_length(picture, file, true);
}
