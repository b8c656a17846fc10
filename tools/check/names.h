/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding GPIO controllers by their usual labels, and lines by the names that people use */
#ifndef NAMES_H
#define NAMES_H

bool print_missing_labels(const void *tree, const void *overlay);
bool print_pin(const void *tree, const char *name);

#endif
