/* SPDX-License-Identifier: GPL-2.0-only */
/* What boot loaders do with overlays */
#ifndef OVERLAY_H
#define OVERLAY_H

#include "program.h"

bool has_parameter(const void *tree, const char *parameter);
bool set_parameter(void *tree, const char *parameter);
void rename_node(void *tree, int node, const char *name);
void drop_root_node(void *overlay, const char *path);

bool fixups_are_sound(const void *overlay);
void order_fragments(void *overlay);
void print_displays(const void *tree, const void *overlay);
void forget_displays(void *tree);
void forget_overlay(void *tree, const void *overlay);

#endif
