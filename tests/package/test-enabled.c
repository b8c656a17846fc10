// SPDX-License-Identifier: GPL-2.0-only
/* A guest whose tree comes from U-Boot, after "ledkeyctl enable": see tests/package/packages.sh */
#include "harness.h"

SUITE_TEST("enabled", clock_shows_text)
{
	/* The driver bound at boot, before the simulator had a chip on these lines */
	sim("wire tm1637 5 6");
	put(DRIVER "/unbind", "ledkey");
	put(DRIVER "/bind", "ledkey");

	shell(NULL, "ledkeyctl text 12:34");
	EXPECT_STR(pins(0, 4), "06 db 4f 66");
}
