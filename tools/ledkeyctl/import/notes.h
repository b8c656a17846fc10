/* SPDX-License-Identifier: GPL-2.0-only */
/* Choices that were in doubt. They are kept for the report, so that a refusal stands alone. */
#ifndef IMPORT_NOTES_H
#define IMPORT_NOTES_H

#include "lib/util.h"

__printf(1, 2) void import_note(const char *fmt, ...);
bool import_print_notes(void);

#endif
