/* SPDX-License-Identifier: GPL-2.0-only */
/* Changing a compiled overlay, as a boot loader does before it applies one */
#ifndef DT_OVERLAYS_H
#define DT_OVERLAYS_H

#include "lib/dt/tree.h"

/* overrides.c */
bool has_parameter(const void *tree, const char *parameter);
bool set_parameter(void *tree, const char *parameter);
void rename_node(void *tree, int node, const char *name);
void drop_root_node(void *overlay, const char *path);

/* fixups.c */
bool fixups_are_sound(const void *overlay);

#endif
