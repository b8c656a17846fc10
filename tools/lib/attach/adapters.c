// SPDX-License-Identifier: GPL-2.0-only
#include "lib/attach/adapters.h"
#include "lib/dt/tree.h"

#define DEVICES		"/sys/bus/i2c/devices/"
#define ADAPTERS	DEVICES "i2c-[0-9]*"

static const char *name_of(const char *device)
{
	return read_line(format(DEVICES "%s/name", device)) ?: "";
}

/* Returns the first adapter's device name that fits, and sets @count to how many do */
static const char *find(const char *typed, unsigned int *count)
{
	glob_t found = find_paths(ADAPTERS);
	const char *first = NULL;
	size_t i;

	for (*count = 0, i = 0; i < found.gl_pathc; i++) {
		const char *device = found.gl_pathv[i] + strlen(DEVICES);

		if (strcmp(typed, name_of(device)) &&
		    strcmp(typed, dt_node_of_device(found.gl_pathv[i]) ?: "/none") &&
		    !matches(typed, format("%s|/dev/%s|%s|i2c%s", device, device,
					   device + strlen("i2c-"), device + strlen("i2c-"))))
			continue;
		first = first ?: device;
		++*count;
	}

	return first;
}

/* @typed is a number, a device name, an adapter's name or its node's path. Returns NULL if none. */
const char *adapter_find(const char *typed)
{
	unsigned int count;

	return find(typed, &count);
}

/* For a message */
const char *adapter_list(void)
{
	glob_t found = find_paths(ADAPTERS);
	const char *list = "";
	size_t i;

	for (i = 0; i < found.gl_pathc; i++) {
		const char *device = found.gl_pathv[i] + strlen(DEVICES);

		list = format("%s\n  %s  %s", list, device, name_of(device));
	}

	return *list ? list : " none";
}

/* The kernel numbers adapters as they come, unless the tree has an alias for one */
const char *adapter_lasting_name(const char *device)
{
	const char *node = dt_node_of_device(format(DEVICES "%s", device)), *name = name_of(device);
	const void *tree = dt_running();
	const char *alias = format("i2c%s", device + strlen("i2c-"));
	unsigned int count;

	if (node && !strcmp(node, dt_string(tree, dt_by_path(tree, "/aliases"), alias) ?: ""))
		return device;

	find(name, &count);
	if (count == 1 && !matches(name, "i2c-[0-9]*|*usb*"))
		return name;

	return node ?: count == 1 ? name : device;
}
