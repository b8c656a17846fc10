/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's parameters, from what people type to one spelling of each. A mistake exits. */
#ifndef PARAMETERS_H
#define PARAMETERS_H

#include "lib/util.h"

enum parameter_kind {
	KIND_PIN, KIND_ADAPTER, KIND_SELECT, KIND_NUMBER, KIND_DEGREES, KIND_LABEL, KIND_FREQUENCY,
	KIND_DURATION, KIND_TEXT, KIND_SWITCH,
};

/* A switch has the value "on" or "off". A pin or an adapter is only trimmed. */
struct parameter {
	const char *name, *value;
	enum parameter_kind kind;
};

/* In the order given */
struct parameters {
	struct parameter *list;
	size_t count;
};

struct parameters parameters_read(char * const *arguments);
const char *parameters_value(const struct parameters *parameters, const char *name);
__noreturn void parameter_refuse(const char *name, const char *value, const char *takes);

#endif
