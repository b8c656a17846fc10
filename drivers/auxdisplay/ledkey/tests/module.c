// SPDX-License-Identifier: GPL-2.0-only
#include <linux/module.h>

/* MODULE_IMPORT_NS() takes a bare word before Linux 6.13, and a string from then on */
MODULE_INFO(import_ns, "EXPORTED_FOR_KUNIT_TESTING");
MODULE_AUTHOR("The ledkey project");
MODULE_DESCRIPTION("KUnit tests for ledkey");
MODULE_LICENSE("GPL");
