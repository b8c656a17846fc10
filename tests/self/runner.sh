#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The test runner must be able to fail too.
# group: stock
# shellcheck source=tests/rig/tap.sh
. "$(dirname "$0")/../rig/tap.sh"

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

# outcome CODE: the result of a host test that consists of CODE.
outcome() {
	T='' bash -c ". '$TOP/tests/rig/tap.sh'; it() { $1; true; }; check it" | tail -n 1 | cut -d - -f 1
}

a_host_test_fails() {
	local code

	# shellcheck disable=SC2016
	for code in false 'false | cat' 'same "$(false)" ""' 'same "$(false; echo a)" a' \
		'same "$(cat <(false))" ""' 'has a ""' 'has a b' 'same a b' 'fails true' \
		'fails no-such-command' 'fails grep a no-such-file' "fails sh -c 'kill -SEGV \$\$'"; do
		same "$code: $(outcome "$code")" "$code: not ok 1 "
	done
}

a_host_test_passes() {
	local code

	# shellcheck disable=SC2016
	for code in 'same "$(false || echo a)" a' 'a=$(false) || true' 'if a=$(false); then false; fi' \
		'fails false' 'same "$(yes | head -n 1)" y'; do
		same "$code: $(outcome "$code")" "$code: ok 1 "
	done
}

# A script without a group would never run. run.sh names one itself.
every_script_is_run() {
	same "$(find "$TOP"/tests/*/ ! -path '*/rig/*' -name '*.sh' -executable \
		! -exec grep -qEx '# group: (stock|debug)' {} \; -printf '%f\n')" learned-beaglebone.sh
}

for name in counts_passes_and_skips a_failure_fails a_missing_result_fails silence_fails \
	a_kernel_warning_fails no_test_at_all_fails a_host_test_fails a_host_test_passes every_script_is_run; do
	check $name
done
finish
