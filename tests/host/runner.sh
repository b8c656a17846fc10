#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The test runner must be able to fail too.
# group: stock
# shellcheck source=tests/host/tap.sh
. "$(dirname "$0")/tap.sh"

totals() {
	printf '%b' "$1" | awk -v job=j -f "$TOP/tests/rig/check-tap.awk" |
		{ awk -f "$TOP/tests/rig/count-tap.awk" && echo success || echo failure; } | tail -n 2 | xargs
}

counts_passes_and_skips() {
	same "$(totals '1..2\nok 1 - a\nok 2 - b # SKIP why\n')" "1 passed, 0 failed, 1 skipped success"
}

a_failure_fails() {
	same "$(totals '1..1\nnot ok 1 - a\n')" "0 passed, 1 failed failure"
}

a_missing_result_fails() {
	same "$(totals '1..2\nok 1 - a\n')" "1 passed, 1 failed failure"
}

silence_fails() {
	same "$(totals '')" "0 passed, 1 failed failure"
}

a_kernel_warning_fails() {
	same "$(totals '1..1\nok 1 - a\n[ 1.0] WARNING: CPU: 0\n')" "1 passed, 1 failed failure"
}

no_test_at_all_fails() {
	same "$(totals '1..0\n')" "0 passed, 0 failed failure"
}

for name in counts_passes_and_skips a_failure_fails a_missing_result_fails silence_fails \
	a_kernel_warning_fails no_test_at_all_fails; do
	check $name
done
finish
