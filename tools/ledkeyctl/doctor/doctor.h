/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of "ledkeyctl doctor" share */
#ifndef DOCTOR_H
#define DOCTOR_H

#include "ledkeyctl/commands/commands.h"
#include "lib/dt/displays.h"

enum verdict { FINE, NOTE, PROBLEM };

/* Whether a missing ACK shows that the chip is not there */
static inline bool must_acknowledge(const struct ledkey_chip *chip)
{
	return chip->wire->ack && !chip->wire->optional_ack;
}

/* findings.c */
__printf(2, 3) void say(enum verdict verdict, const char *fmt, ...);
unsigned int problems_found(void);
void explain_status(const struct ledkey_chip *chip, const char *status, bool chip_was_read);
void explain_access(const struct display *display, int keypad_error);
void explain_rise(unsigned long rise_ns);
void explain_suspension(void);
void explain_missing_drivers(void);
void explain_foreign_layout(const void *tree, int node);
void explain_node(const void *tree, int node, const struct ledkey_chip *chip);

/* unbound-lines.c */
const char *node_of_device(const char *device);
void examine_node_lines(const void *tree, int node, const struct ledkey_chip *chip);
void examine_named_lines(const char *chip, const char *lines);

/* kernel-log.c */
const char *kernel_messages(const char *prefix);

/* report.c */
int report_run(int (*diagnose)(const struct request *request), const struct request *request);
void report_hide(const char *word);
void report_node(const void *tree, int node);
void report_display(const struct display *display);

#endif
