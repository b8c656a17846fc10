/* SPDX-License-Identifier: GPL-2.0-only */
/* Device trees have the same key codes as programs do */
#include <linux/input-event-codes.h>
