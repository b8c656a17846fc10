/* SPDX-License-Identifier: GPL-2.0-only */
/* The picture of a dot matrix: from columns of text, and from and to rows of "#" and "." */
#ifndef LEDKEY_MATRIX_H
#define LEDKEY_MATRIX_H

#include "layout.h"

void ledkey_matrix_draw(const struct ledkey_matrix *matrix, const u8 *columns, unsigned int count,
			unsigned int first, u16 *picture);
int ledkey_matrix_parse(const struct ledkey_matrix *matrix, const char *text, size_t len,
			u16 *picture);
int ledkey_matrix_format(const struct ledkey_matrix *matrix, const u16 *picture, char *text);

#endif
