/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of "ledkeyctl doctor" share */
#ifndef DOCTOR_H
#define DOCTOR_H

#include "lib/display.h"
#include "lib/dt/displays.h"

enum verdict { FINE, NOTE, PROBLEM };

/* doctor-findings.c */
__printf(2, 3) void say(enum verdict verdict, const char *fmt, ...);
unsigned int problems_found(void);
void explain_status(const struct ledkey_chip *chip, const char *status, bool chip_was_read);
void explain_rise(unsigned long rise_ns);
void explain_node(const void *tree, int node, const struct ledkey_chip *chip);

/* doctor-lines.c */
const char *node_of_device(const char *device);
void examine_node_lines(const void *tree, int node, const struct ledkey_chip *chip);
void examine_named_lines(const char *chip, const char *lines);

/* doctor-log.c */
const char *kernel_messages(const char *prefix);

/* doctor-report.c */
void report_begin(void);
void report_hide(const char *word);
void report_node(const void *tree, int node);
void report_display(const struct display *display);
void report_end(void);

#endif
