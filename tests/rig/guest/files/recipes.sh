#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# /recipes: each block of Documentation/recipes.md, as HEADING.LANGUAGE, and those in C built.
set -euo pipefail
# shellcheck source=tests/rig/lib.sh
. "$(dirname "$0")/../../lib.sh"

kernel_info "$2"
mkdir "$1/recipes"
cd "$1/recipes"

awk '/^```$/ { file = "" }
     file { print >file }
     /^## / { heading = tolower(substr($0, 4)); gsub(/[^a-z]+/, "-", heading) }
     /^```./ { file = heading "." substr($0, 4) }' "$TOP/Documentation/recipes.md"

"${CROSS_COMPILE}gcc" -Wall -Wextra -Werror -static -s -o ../bin/count-presses text-and-keys-from-c.c
"${CROSS_COMPILE}gcc" -Wall -Wextra -Werror -static -s -I "$TOP/drivers/auxdisplay/ledkey/uapi" \
	-o ../bin/show-through a-layer-from-c.c
