/* SPDX-License-Identifier: GPL-2.0-only */
/* Copying parts of a tree, which is @dts->tree, into an overlay */
#ifndef COPY_H
#define COPY_H

#include "lib/dt/lines.h"
#include "lib/overlay/dts.h"

void dts_begin_fragment(struct dts *dts, int node);
const char *dts_reference(const struct dts *dts, const fdt32_t *phandle);
void dts_copy_property(struct dts *dts, int node, const char *name);
void dts_copy_contents(struct dts *dts, int node);
void dts_copy_node(struct dts *dts, int node, const char *name);

#endif
