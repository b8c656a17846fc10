// SPDX-License-Identifier: GPL-2.0-only
/* Nodes that were written for another driver or chip, and work all the same */
#include "harness.h"

static const struct shared_node {
	const char *name, *width;
} shared_nodes[] = { { "foreign-and-ours", "4" }, { "foreign-and-digits", "1" } };

TABLE_TEST(own_layout_beside_another_drivers, QUICK | ARMHF, shared_nodes)
{
	start("cms1628", row->name);
	EXPECT_STR(get("num_chars"), row->width);
}

static const struct too_bright {
	const char *name;
	unsigned int asked, limit;
} too_bright[] = { { "too-bright-for-chip", 255, 8 }, { "too-bright-for-limit", 5, 4 } };

TABLE_TEST(starts_at_the_limit, QUICK | ARMHF, too_bright)
{
	int log = open_kernel_log(true);

	start("cms1628", row->name);
	EXPECT_STR(get("brightness"), format("%u", row->limit));
	EXPECT_EQ(first_chip()->level, row->limit);
	EXPECT_HAS(read_kernel_log(log, format("ledkey %s: ", row->name)),
		   format("default-brightness: %u is above the limit of %u", row->asked,
			  row->limit));
}
