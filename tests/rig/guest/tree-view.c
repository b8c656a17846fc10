// SPDX-License-Identifier: GPL-2.0-only
/*
 * "doctor", "learn" and "import" read the whole running tree, and its hundreds of cases take
 * seconds under emulation. So a test that adds devices sees only their cases in sysfs.
 */
#include <sched.h>
#include <sys/mount.h>
#include <sys/stat.h>

#include "harness.h"

#define CASES		"/sys/firmware/devicetree/base/cases"
#define ALL_CASES	"/tmp/all-cases"

/* The mounts are this process's own, and end with it */
void show_case(const char *name)
{
	static bool hidden;
	const char *folder = format(CASES "/%s", name);

	if (!hidden) {
		mkdir(ALL_CASES, 0755);
		EXPECT_EQ(unshare(CLONE_NEWNS), 0);
		EXPECT_EQ(mount(CASES, ALL_CASES, NULL, MS_BIND, NULL), 0);
		EXPECT_EQ(mount("cases", CASES, "tmpfs", 0, NULL), 0);
		hidden = true;
	}

	if (!mkdir(folder, 0755))
		EXPECT_EQ(mount(format(ALL_CASES "/%s", name), folder, NULL, MS_BIND, NULL), 0);
}

/* "ledkeyctl attach" would take the node of a removed device for a holder of its pins */
void hide_case(const char *name)
{
	EXPECT_EQ(umount(format(CASES "/%s", name)), 0);
}
