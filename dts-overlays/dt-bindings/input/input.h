/* SPDX-License-Identifier: GPL-2.0-only */
/* Key codes and MATRIX_KEY(), under the name that the binding's example includes */
#ifndef LEDKEY_INPUT_H
#define LEDKEY_INPUT_H

#include <dt-bindings/input/linux-event-codes.h>
#include "../../constants.h"

#endif
