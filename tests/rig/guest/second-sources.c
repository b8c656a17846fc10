// SPDX-License-Identifier: GPL-2.0-only
/* The chips whose datasheets ask nothing else of a driver than another chip's does */
#include "harness.h"

static const char * const second_sources[][2] = {
	{ "tm1628", "cms1628" },
	{ "tm1668", "cms1628" },
	{ "aip1628", "cs1628" },
	{ "tm1640", "cms1640" },
	{ "aip1640", "cms1640" },
	{ "fd650", "tm1650" },
	{ "aip650", "tm1650" },
};

/* NULL unless @chip is a second source */
const struct chip *original_of(const struct chip *chip)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(second_sources); i++)
		if (!strcmp(chip->name, second_sources[i][0]))
			return find_chip(second_sources[i][1]);

	return NULL;
}
