#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
set -euo pipefail
# shellcheck source=tests/rig/lib.sh
. "$(dirname "$0")/../tests/rig/lib.sh"

say "measuring in counted time on Linux 6.12 for arm64"
boot 6.12-arm64 counted bench </dev/null | console_output

aarch64-linux-gnu-size -A "$BUILD/guest/6.12-arm64/modules/driver/ledkey.ko" | awk '
	$1 ~ /^\.text/ { text += $2 }
	$1 ~ /^\.(rodata|data|bss)/ { data += $2 }
	END { printf "module: %.1f KiB of text and %.1f KiB of data\n", text / 1024, data / 1024 }'
