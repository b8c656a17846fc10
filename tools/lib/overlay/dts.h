/* SPDX-License-Identifier: GPL-2.0-only */
/* Writing overlay source. It includes no header, so plain dtc compiles it. */
#ifndef DTS_H
#define DTS_H

#include "lib/util.h"

/**
 * struct dts - an overlay's source while it is written
 * @text: the source so far
 * @depth: the number of open nodes
 * @needs_gap: a blank line goes before the next node or comment
 * @tree: the tree that the functions of copy.h read
 */
struct dts {
	char *text;
	unsigned int depth;
	bool needs_gap;
	const void *tree;
};

struct dts dts_start(const char *title);
char *dts_finish(struct dts *dts);

__printf(2, 3) void dts_line(struct dts *dts, const char *fmt, ...);
void dts_comment(struct dts *dts, const char *text);
__printf(2, 3) void dts_begin(struct dts *dts, const char *fmt, ...);
void dts_end(struct dts *dts);
void dts_end_all(struct dts *dts);
void dts_disable(struct dts *dts, const char *name);
void dts_disable_rival(struct dts *dts, const char *path);

const char *dts_string(const char *text);

#endif
