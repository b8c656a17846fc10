/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A device tree in a folder, as sysfs shows it. Unlike node.h, this reads any machine's,
 * so a node is its path within the tree; the root is "".
 */
#ifndef IMPORT_TREE_H
#define IMPORT_TREE_H

#include <stdbool.h>
#include <stddef.h>

/* @data has a NUL added, and is NULL if the node lacks the property */
struct tree_value {
	const char *data;
	size_t len;
};

/**
 * struct tree_node - a node
 * @path: within the tree
 * @phandle: or 0
 * @properties: their names, and then NULL
 */
struct tree_node {
	const char *path;
	u32 phandle;
	const char **properties;
};

/* @nodes is empty until tree_list_nodes() */
struct tree {
	const char *folder;
	size_t num_nodes;
	struct tree_node *nodes;
};

struct tree_value tree_get(const struct tree *tree, const char *node, const char *property);
u32 tree_cell(struct tree_value value, size_t index);
const char *tree_string(struct tree_value value, size_t index);
bool tree_is_compatible(const struct tree *tree, const char *node, const char *pattern);
void tree_list_nodes(struct tree *tree);
const char *tree_by_phandle(const struct tree *tree, u32 phandle);
const char *tree_printable(const char *text);

#endif
