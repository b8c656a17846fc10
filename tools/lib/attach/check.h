/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether a display may be attached. Each function returns why not and what to do, or NULL. */
#ifndef ATTACH_CHECK_H
#define ATTACH_CHECK_H

#include "lib/attach/description.h"

const char *check_find(struct description *description);
const char *check_free(const struct description *description, const char *enable_arguments);

#endif
