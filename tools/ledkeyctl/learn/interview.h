/* SPDX-License-Identifier: GPL-2.0-only */
/* Questions that can be taken back. An answer is in lower case, with its blanks tidied. */
#ifndef INTERVIEW_H
#define INTERVIEW_H

#include "lib/display.h"

bool interview_run(const struct display *display, void (*questions)(void *context), void *context);
void interview_progress(const char *stage, unsigned int number, unsigned int total);
const char *interview_ask(const u16 *picture, const char *question);
const char *interview_ask_optional(const u16 *picture, const char *question);
const char *interview_ask_key(int keypad, const char *question);
void interview_tell(const char *text);
__noreturn __printf(1, 2) void interview_reject(const char *fmt, ...);
__noreturn void interview_give_up(const char *why);
bool interview_confirm(const char *question);

bool answer_is(const char *answer, const char *words);
const char *answer_without_blanks(const char *answer);

#endif
