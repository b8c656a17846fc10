// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <ftw.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/dt/node.h"
#include "lib/util.h"

/* @name is a compatible, with or without its vendor */
const struct of_device_id *match_chip(const char *name)
{
	const struct of_device_id *id;

	for (id = ledkey_of_match; id->compatible; id++)
		if (!strcmp(name, id->compatible) || !strcmp(name, strchr(id->compatible, ',') + 1))
			return id;

	return NULL;
}

const struct of_device_id *node_match(const char *node)
{
	size_t len = 0, pos;
	char *list = read_file(format("%s/compatible", node), &len);

	for (pos = 0; pos < len; pos += strlen(list + pos) + 1)
		if (strchr(list + pos, ',') && match_chip(list + pos))
			return match_chip(list + pos);

	return NULL;
}

bool node_is_compatible(const char *node, const char *compatible)
{
	size_t len = 0, pos;
	char *list = read_file(format("%s/compatible", node), &len);

	for (pos = 0; pos < len; pos += strlen(list + pos) + 1)
		if (!strcmp(list + pos, compatible))
			return true;

	return false;
}

bool node_has(const char *node, const char *property)
{
	return !access(format("%s/%s", node, property), F_OK);
}

unsigned int node_cells(const char *node, const char *property, u32 cells[MAX_CELLS])
{
	char *path = format("%s/%s", node, property);
	size_t len = 0, i;
	u32 *data = (u32 *)read_file(path, &len);

	for (i = 0; i < len / 4 && i < MAX_CELLS; i++)
		cells[i] = be32toh(data[i]);
	free(data);
	free(path);

	return i;
}

/* nftw() passes no context */
static u32 wanted_phandle;
static char *found_node;

static int check_phandle(const char *path, const struct stat *stat, int type, struct FTW *ftw)
{
	u32 cells[MAX_CELLS];

	if (type != FTW_D || !node_cells(path, "phandle", cells) || cells[0] != wanted_phandle)
		return 0;
	found_node = format("%s", path);

	return 1;
}

char *node_by_phandle(u32 phandle)
{
	if (!found_node || phandle != wanted_phandle) {
		wanted_phandle = phandle;
		found_node = NULL;
		nftw(TREE, check_phandle, 16, FTW_PHYS);
	}

	return found_node;
}

/* The label by which an overlay can refer to @node, or NULL */
char *node_label(const char *node)
{
	glob_t symbols = find_paths(TREE "/__symbols__/*");
	size_t i;

	for (i = 0; i < symbols.gl_pathc; i++) {
		const char *path = read_line(symbols.gl_pathv[i]);

		if (path && !strcmp(path, node + strlen(TREE)))
			return basename(symbols.gl_pathv[i]);
	}

	return NULL;
}

/* Returns how many entries of NAME-gpios could be read */
unsigned int node_gpios(const char *node, const char *name,
			struct node_gpio gpios[LEDKEY_MAX_CHIPS])
{
	u32 cells[MAX_CELLS], size[MAX_CELLS];
	unsigned int total = node_cells(node, format("%s-gpios", name), cells);
	unsigned int pos = 0, found = 0;

	while (pos < total && found < LEDKEY_MAX_CHIPS) {
		struct node_gpio *gpio = &gpios[found];

		gpio->controller = node_by_phandle(cells[pos++]);
		if (!gpio->controller || !node_cells(gpio->controller, "#gpio-cells", size) ||
		    size[0] > ARRAY_SIZE(gpio->cells) || pos + size[0] > total)
			break;

		gpio->count = size[0];
		memcpy(gpio->cells, &cells[pos], gpio->count * sizeof(*cells));
		pos += gpio->count;
		found++;
	}

	return found;
}
