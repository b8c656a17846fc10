// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "tree.h"

#define MAX_TREE_SIZE	(16 << 20)

static void print_line(const char *fmt, va_list args)
{
	vfprintf(stderr, fmt, args);
	fputc('\n', stderr);
}

void quit(int status, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print_line(fmt, args);
	va_end(args);
	exit(status);
}

/* Returns false, for a check to pass on */
bool refuse(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print_line(fmt, args);
	va_end(args);

	return false;
}

char *format(const char *fmt, ...)
{
	va_list args;
	char *string;

	va_start(args, fmt);
	if (vasprintf(&string, fmt, args) < 0)
		quit(EXIT_TROUBLE, "out of memory");
	va_end(args);

	return string;
}

void *grow(void *memory, size_t size)
{
	memory = realloc(memory, size);
	if (!memory)
		quit(EXIT_TROUBLE, "out of memory");

	return memory;
}

bool starts_with(const char *string, const char *start)
{
	return !strncmp(string, start, strlen(start));
}

bool ends_with(const char *string, const char *end)
{
	return strlen(string) >= strlen(end) && !strcmp(string + strlen(string) - strlen(end), end);
}

/* The tree may then grow by @room bytes */
void *tree_load(const char *file, size_t room)
{
	void *tree = grow(NULL, MAX_TREE_SIZE + room);
	FILE *in = fopen(file, "rb");
	size_t size;
	int err;

	if (!in)
		quit(EXIT_TROUBLE, "%s: %s", file, strerror(errno));
	size = fread(tree, 1, MAX_TREE_SIZE, in);
	if (ferror(in))
		quit(EXIT_TROUBLE, "%s: %s", file, strerror(errno));
	fclose(in);

	err = size < sizeof(struct fdt_header) ? -FDT_ERR_TRUNCATED : fdt_check_full(tree, size);
	if (!err)
		err = fdt_open_into(tree, tree, size + room);
	if (err)
		quit(EXIT_TROUBLE, "%s is no compiled device tree (%s)", file, fdt_strerror(err));

	return tree;
}

void tree_save(void *tree, const char *file)
{
	FILE *out;

	tree_must(fdt_pack(tree));
	out = fopen(file, "wb");
	if (!out || !fwrite(tree, fdt_totalsize(tree), 1, out) || fclose(out))
		quit(EXIT_TROUBLE, "%s: %s", file, strerror(errno));
}

/* For a call of libfdt that can only fail on a damaged tree */
int tree_must(int result)
{
	if (result < 0)
		quit(EXIT_TROUBLE, "cannot work on the device tree: %s", fdt_strerror(result));

	return result;
}

const char *node_name(const void *tree, int node)
{
	return fdt_get_name(tree, node, NULL) ?: "";
}

const char *node_path(const void *tree, int node)
{
	char path[PATH_MAX];

	tree_must(fdt_get_path(tree, node, path, sizeof(path)));

	return format("%s", path);
}

int node_by_label(const void *tree, const char *label)
{
	const char *path = node_string(tree, fdt_path_offset(tree, "/__symbols__"), label);

	return path ? fdt_path_offset(tree, path) : -FDT_ERR_NOTFOUND;
}

/* The node's shortest label, or NULL */
const char *node_label(const void *tree, int node)
{
	int property, symbols = fdt_path_offset(tree, "/__symbols__");
	const char *path = node_path(tree, node), *best = NULL;

	fdt_for_each_property_offset(property, tree, symbols) {
		const char *label, *value;
		int length;

		value = fdt_getprop_by_offset(tree, property, &label, &length);
		if (fdt_stringlist_contains(value, length, path) &&
		    (!best || strlen(label) < strlen(best)))
			best = label;
	}

	return best;
}

bool node_is_okay(const void *tree, int node)
{
	const char *status = node_string(tree, node, "status") ?: "";

	return !node_has(tree, node, "status") || !strcmp(status, "okay") || !strcmp(status, "ok");
}

/* Only a node whose ancestors are all okay becomes a device */
bool node_is_enabled(const void *tree, int node)
{
	for (; node >= 0; node = fdt_parent_offset(tree, node))
		if (!node_is_okay(tree, node))
			return false;

	return true;
}

bool node_has(const void *tree, int node, const char *property)
{
	return fdt_getprop(tree, node, property, NULL);
}

bool node_compatible_has(const void *tree, int node, const char *part)
{
	int length;
	const char *list = fdt_getprop(tree, node, "compatible", &length);

	return list && memmem(list, length, part, strlen(part));
}

/* NULL if the property has no such string */
const char *node_string_at(const void *tree, int node, const char *property, int index)
{
	return fdt_stringlist_get(tree, node, property, index, NULL);
}

const char *node_string(const void *tree, int node, const char *property)
{
	return node_string_at(tree, node, property, 0);
}

/* Returns the number of cells, which is 0 if the property is absent */
int node_cells(const void *tree, int node, const char *property, const fdt32_t **cells)
{
	int length;

	*cells = fdt_getprop(tree, node, property, &length);

	return *cells ? length / (int)sizeof(**cells) : 0;
}

u32 node_u32(const void *tree, int node, const char *property, u32 fallback)
{
	const fdt32_t *cells;

	return node_cells(tree, node, property, &cells) ? fdt32_ld(cells) : fallback;
}
