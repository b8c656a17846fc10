// SPDX-License-Identifier: GPL-2.0-only
#include <dirent.h>
#include <endian.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "ledkeyctl/import/import.h"

struct tree_value tree_get(const struct tree *tree, const char *node, const char *property)
{
	const char *path = format("%s%s/%s", tree->folder, node, property);
	struct tree_value value = { };

	value.data = read_file(path, &value.len);
	if (!value.data && errno != ENOENT)
		import_fail(path, errno);

	return value;
}

/* Returns 0 for a cell that is not there */
u32 tree_cell(struct tree_value value, size_t index)
{
	u32 cell = 0;

	if (index < value.len / sizeof(cell))
		memcpy(&cell, value.data + index * sizeof(cell), sizeof(cell));

	return be32toh(cell);
}

/* Returns NULL for a string that is not there */
const char *tree_string(struct tree_value value, size_t index)
{
	size_t pos = 0;

	while (index-- && pos < value.len)
		pos += strlen(value.data + pos) + 1;

	return pos < value.len ? value.data + pos : NULL;
}

/* @pattern is a glob, which may have alternatives as in "@(a|b)" */
bool tree_is_compatible(const struct tree *tree, const char *node, const char *pattern)
{
	struct tree_value list = tree_get(tree, node, "compatible");
	size_t i;

	for (i = 0; tree_string(list, i); i++)
		if (!fnmatch(pattern, tree_string(list, i), FNM_EXTMATCH | FNM_CASEFOLD))
			return true;

	return false;
}

static int is_visible(const struct dirent *entry)
{
	return entry->d_name[0] != '.';
}

static void list_node(struct tree *tree, const char *node)
{
	const char *folder = format("%s%s", tree->folder, node);
	size_t num_properties = 0;
	struct dirent **entries;
	const char **properties;
	int i, count;

	count = scandir(folder, &entries, is_visible, alphasort);
	if (count < 0)
		import_fail(folder, errno);

	properties = import_resize(NULL, count + 1, sizeof(*properties));
	tree->nodes = import_resize(tree->nodes, tree->num_nodes + 1, sizeof(*tree->nodes));
	tree->nodes[tree->num_nodes++] = (struct tree_node){
		node, tree_cell(tree_get(tree, node, "phandle"), 0), properties
	};

	for (i = 0; i < count; i++) {
		const char *name = entries[i]->d_name, *path = format("%s/%s", folder, name);
		struct stat info;

		if (lstat(path, &info))
			import_fail(path, errno);
		if (!S_ISDIR(info.st_mode))
			properties[num_properties++] = name;
		else if (strncmp(name, "__", 2))	/* such as __symbols__ */
			list_node(tree, format("%s/%s", node, name));
	}
	properties[num_properties] = NULL;
}

/* The root comes first, and each node's children are in the order of their names */
void tree_list_nodes(struct tree *tree)
{
	list_node(tree, "");
}

const char *tree_by_phandle(const struct tree *tree, u32 phandle)
{
	size_t i;

	for (i = 0; phandle && i < tree->num_nodes; i++)
		if (tree->nodes[i].phandle == phandle)
			return tree->nodes[i].path;

	return NULL;
}

/* A tree's text, made safe for a terminal */
const char *tree_printable(const char *text)
{
	char *copy = format("%s", text), *c;

	for (c = copy; *c; c++)
		if (*c < ' ' || *c > '~')
			*c = '?';

	return copy;
}
