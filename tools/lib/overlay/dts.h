/* SPDX-License-Identifier: GPL-2.0-only */
/* Writing overlay source, and copying parts of the running tree into it. Nodes are as in node.h. */
#ifndef DTS_H
#define DTS_H

#include <stdio.h>

#include "lib/util.h"

/**
 * struct dts - source in the making
 * @out: where it goes
 * @depth: the number of open nodes
 */
struct dts {
	FILE *out;
	unsigned int depth;
};

__printf(2, 3) void dts_line(struct dts *dts, const char *fmt, ...);
__printf(2, 3) void dts_begin(struct dts *dts, const char *fmt, ...);
void dts_end(struct dts *dts);
void dts_begin_fragment(struct dts *dts, const char *node);
void dts_end_fragment(struct dts *dts);
void dts_disable(struct dts *dts, const char *name);

const char *dts_string(const char *text);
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
