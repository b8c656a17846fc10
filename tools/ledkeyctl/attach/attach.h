/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of "ledkeyctl attach" share */
#ifndef ATTACH_H
#define ATTACH_H

#include "lib/attach/description.h"
#include "lib/parameters.h"

/* shipped.c */
const char *shipped_names(void);
void *shipped_overlay(const char *name);

/* read.c */
struct description attach_read(char **words);

/* attach.c */
const char *attach_send(struct description *description);

/* at-start.c */
int attach_all_kept(void);
void attach_enable_unit(void);

#endif
