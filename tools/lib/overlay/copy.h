/* SPDX-License-Identifier: GPL-2.0-only */
/* Copying parts of the running tree into an overlay. Nodes are as in node.h. */
#ifndef COPY_H
#define COPY_H

#include "lib/overlay/dts.h"

void dts_begin_fragment(struct dts *dts, const char *node);
const char *dts_reference(u32 phandle);
void dts_copy_property(struct dts *dts, const char *node, const char *name);

const char *dts_parent(const char *node);
const char *dts_name(const char *path);
bool dts_matches(const char *name, const char *pattern);
bool dts_is_compatible(const char *node, const char *pattern);
bool dts_is_disabled(const char *node);
const u32 *dts_cells(const char *node, const char *name, size_t *count);
const char **dts_properties(const char *node);
const char **dts_children(const char *node);

#endif
