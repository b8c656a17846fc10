/* SPDX-License-Identifier: GPL-2.0-only */
/* A text that covers whatever the display shows, for a while */
#ifndef NOTICE_H
#define NOTICE_H

#include "lib/text-writer.h"

/* @draw writes the text through @writer, and may be called again. Returns an exit status. */
int notice_show(struct writer *writer, unsigned long ms, void (*draw)(void *context),
		void *context);

#endif
