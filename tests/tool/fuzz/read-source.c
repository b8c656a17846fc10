// SPDX-License-Identifier: GPL-2.0-only
/* usage: read-source TREE FILE. The command that FILE gives must read back as itself. */
#include "lib/attach/description.h"
#include "lib/attach/source.h"
#include "lib/text-file.h"

static const char *command_of(void *tree, const char *text)
{
	struct description description;
	struct pin *pin;

	if (source_add(tree, text) || description_take_only(&description, tree))
		return NULL;
	for_each_pin(pin, &description)
		pin->name = pin->name ?: "default";

	return description_command(&description);
}

int main(int argc, char **argv)
{
	const char *why, *command = command_of(dt_load(argv[1], &why), text_file_read(argv[2]));
	const char *again = command ? command_of(dt_empty(), command) : NULL;

	/* Each reading reverses the order, as libfdt adds to the front of a node */
	if (again && strcmp(command_of(dt_empty(), again) ?: "", command))
		abort();

	return !again;
}
