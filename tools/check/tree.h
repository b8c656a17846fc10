/* SPDX-License-Identifier: GPL-2.0-only */
/* Flattened device trees. The programs are short-lived, and free nothing. */
#ifndef TREE_H
#define TREE_H

#include <libfdt.h>
#include <stdbool.h>

#include "kernel-shim.h"

/* What a program exits with if it cannot do its job. A refusal is 1. */
#define EXIT_TROUBLE	2

__noreturn __printf(2, 3) void quit(int status, const char *fmt, ...);
__printf(1, 2) bool refuse(const char *fmt, ...);
__printf(1, 2) char *format(const char *fmt, ...);
void *grow(void *memory, size_t size);
bool starts_with(const char *string, const char *start);
bool ends_with(const char *string, const char *end);

void *tree_load(const char *file, size_t room);
void tree_save(void *tree, const char *file);
int tree_must(int result);

const char *node_name(const void *tree, int node);
const char *node_path(const void *tree, int node);
int node_by_label(const void *tree, const char *label);
const char *node_label(const void *tree, int node);
bool node_is_okay(const void *tree, int node);
bool node_is_enabled(const void *tree, int node);
bool node_has(const void *tree, int node, const char *property);
bool node_compatible_has(const void *tree, int node, const char *part);
const char *node_string_at(const void *tree, int node, const char *property, int index);
const char *node_string(const void *tree, int node, const char *property);
int node_cells(const void *tree, int node, const char *property, const fdt32_t **cells);
u32 node_u32(const void *tree, int node, const char *property, u32 fallback);

#define for_each_node(node, tree) \
	for (node = 0; node >= 0; node = fdt_next_node(tree, node, NULL))

#endif
