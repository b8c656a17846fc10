/* SPDX-License-Identifier: GPL-2.0-only */
/* Adding a user's description to a tree. Each function returns NULL, or why it has failed. */
#ifndef ATTACH_SOURCE_H
#define ATTACH_SOURCE_H

#include "lib/dt/tree.h"

/* base.c */
void *base_tree(void);
const char *base_find_label(void *tree, const char *label, const char **path, u32 *phandle);
const char *base_add_overlay(void *tree, void *overlay);

/* source.c */
const char *source_add(void *tree, const char *text);

#endif
