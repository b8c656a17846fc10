#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Print the benchmark's figures, and fail if one is worse than the manual's.
set -euo pipefail
# shellcheck source=tests/rig/lib.sh
. "$(dirname "$0")/../tests/rig/lib.sh"

module_sizes() {
	local module

	for module in ledkey ledkey-spi ledkey-i2c; do
		aarch64-linux-gnu-size -A "$BUILD/guest/6.12-arm64/modules/driver/$module.ko" |
			awk -v name="$module.ko" '
			$1 ~ /^\.text/ { text += $2 }
			$1 ~ /^\.(rodata|data|bss)/ { data += $2 }
			END { printf "| `%s` | %.1f KiB of text, %.1f KiB of data |\n", name,
				text / 1024, data / 1024 }'
	done
}

say "measuring in counted time on Linux 6.12 for arm64"
{
	boot 6.12-arm64 counted bench </dev/null | console_output
	module_sizes
} | tee "$BUILD/bench.txt"

awk -f "$TOP/bench/compare.awk" "$TOP/Documentation/performance.md" "$BUILD/bench.txt"
