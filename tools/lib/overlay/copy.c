// SPDX-License-Identifier: GPL-2.0-only
#include <dirent.h>
#include <endian.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "lib/dt/node.h"
#include "lib/overlay/copy.h"

/* A tree does not record the type of a property, so it is told by the name */
#define GPIO_LISTS	"@(gpios|*-gpios|gpio-sck|gpio-miso|gpio-mosi)"
#define STRINGS		"@(compatible|label|default-message|linux,default-trigger|*-names|" \
			"function|groups|pins)"
#define ROCKCHIP_CELLS	4	/* of a pin: its bank, number, function and a phandle */

/*
 * Open @node from the top level. One without a label is spelled out from its nearest
 * ancestor that has one, which creates it if only the running overlay had it.
 */
void dts_begin_fragment(struct dts *dts, const char *node)
{
	const char *label = node_label(node);

	if (!strcmp(node, TREE)) {
		dts_begin(dts, "&{/}");
	} else if (label) {
		dts_begin(dts, "&%s", label);
	} else {
		dts_begin_fragment(dts, dts_parent(node));
		dts_begin(dts, "%s", dts_name(node));
	}
}

/* In a tree without symbols, the number is good until the tree changes */
const char *dts_reference(u32 phandle)
{
	const char *node = phandle ? node_by_phandle(phandle) : NULL;
	const char *label = node ? node_label(node) : NULL;

	return label ? format("&%s", label) : format("0x%x", phandle);
}

static char *read_property(const char *node, const char *name, size_t *len)
{
	const char *path = format("%s/%s", node, name);
	char *value = read_file(path, len);

	if (!value && errno != ENOENT)
		fail_on_file(path);
	if (!value)
		*len = 0;

	return value;
}

/* @count is 0 if there is no such property */
const u32 *dts_cells(const char *node, const char *name, size_t *count)
{
	u32 *cells = (u32 *)read_property(node, name, count);
	size_t i;

	*count /= sizeof(*cells);
	for (i = 0; i < *count; i++)
		cells[i] = be32toh(cells[i]);

	return cells;
}

static const char *gpio_list(const u32 *cells, size_t count)
{
	const char *list = "", *entry, *controller;
	size_t pos = 0, i;
	u32 size[MAX_CELLS];

	while (pos < count) {
		/* An entry of 0 alone is a chip select that the controller drives itself */
		controller = cells[pos] ? node_by_phandle(cells[pos]) : NULL;
		if (!controller || !node_cells(controller, "#gpio-cells", size))
			size[0] = 0;

		entry = dts_reference(cells[pos++]);
		for (i = 0; i < size[0] && pos < count; i++)
			entry = format("%s %u", entry, cells[pos++]);
		list = dts_join(list, ", ", format("<%s>", entry));
	}

	return list;
}

static const char *cell_list(const char *name, const u32 *cells, size_t count)
{
	const char *list = "";
	size_t i;

	for (i = 0; i < count; i++) {
		if (dts_matches(name, "*-supply") ||
		    (!strcmp(name, "rockchip,pins") && (i + 1) % ROCKCHIP_CELLS == 0))
			list = dts_join(list, " ", dts_reference(cells[i]));
		else if (!strcmp(name, "reg"))
			list = dts_join(list, " ", format("0x%x", cells[i]));
		else
			list = dts_join(list, " ", format("%u", cells[i]));
	}

	return format("<%s>", list);
}

void dts_copy_property(struct dts *dts, const char *node, const char *name)
{
	size_t len, count, i;
	const char *value = read_property(node, name, &len), *list = "";
	const u32 *cells = dts_cells(node, name, &count);

	if (!len) {
		dts_line(dts, "%s;", name);
		return;
	}

	if (dts_matches(name, STRINGS)) {
		for (i = 0; i < len; i += strlen(value + i) + 1)
			list = dts_join(list, ", ", dts_string(value + i));
	} else if (len % sizeof(*cells)) {
		for (i = 0; i < len; i++)
			list = dts_join(list, " ", format("%02x", (u8)value[i]));
		list = format("[%s]", list);
	} else if (dts_matches(name, GPIO_LISTS)) {
		list = gpio_list(cells, count);
	} else {
		list = cell_list(name, cells, count);
	}
	dts_line(dts, "%s = %s;", name, list);
}

const char *dts_parent(const char *node)
{
	return format("%.*s", (int)(dts_name(node) - 1 - node), node);
}

const char *dts_name(const char *path)
{
	return strrchr(path, '/') + 1;
}

/* @pattern is an extended glob */
bool dts_matches(const char *name, const char *pattern)
{
	return !fnmatch(pattern, name, FNM_EXTMATCH);
}

/* By its first compatible */
bool dts_is_compatible(const char *node, const char *pattern)
{
	size_t len;

	return dts_matches(read_property(node, "compatible", &len) ?: "", pattern);
}

bool dts_is_disabled(const char *node)
{
	size_t len;

	return !dts_matches(read_property(node, "status", &len) ?: "okay", "ok?(ay)");
}

static const char **list_entries(const char *node, bool folders)
{
	struct dirent **entries;
	int i, found = 0, count = scandir(node, &entries, NULL, alphasort);
	const char **names = count < 0 ? NULL : calloc(count + 1, sizeof(*names));

	if (!names)
		fail_on_file(node);

	for (i = 0; i < count; i++) {
		const char *name = entries[i]->d_name;
		bool is_folder = entries[i]->d_type == DT_DIR;

		/* The kernel adds "name", and dtc gives out phandles anew */
		if (is_folder != folders || dts_matches(name, "@(.|..|name|phandle|linux,phandle)"))
			continue;
		names[found++] = folders ? format("%s/%s", node, name) : name;
	}

	return names;
}

/* Their names, and then NULL */
const char **dts_properties(const char *node)
{
	return list_entries(node, false);
}

/* The nodes themselves, and then NULL */
const char **dts_children(const char *node)
{
	return list_entries(node, true);
}
