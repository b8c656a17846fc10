#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The test runner must be able to fail too.
# group: stock
# shellcheck source=tests/rig/tap.sh
. "$(dirname "$0")/../rig/tap.sh"
# shellcheck source=tests/rig/watch.sh
. "$TOP/tests/rig/watch.sh"
# shellcheck source=tests/rig/system/sandbox.sh
. "$TOP/tests/rig/system/sandbox.sh"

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

# outcomes host|sandbox CODE...: print the result of a test that consists of each CODE.
outcomes() {
	local runner=

	[ "$1" = host ] || { sandbox true; runner=sandbox; }
	{
		echo ". '$TOP/tests/rig/tap.sh'; . '$TOP/tests/rig/system/sandbox.sh'"
		printf "it() { %s; true; }; check $runner it\n" "${@:2}"
	} >script.sh
	T='' JOB_LOGS='' bash script.sh | sed -En 's/^(not ok|ok) .*(# SKIP .*)|^(not ok|ok) .*/\1\2\3/p'
}

# expect_outcomes OUTCOME PLACE CODE...
expect_outcomes() {
	outcomes "${@:2}" >found
	same "$(printf '%s\n' "${@:3}" | paste -d ' ' found -)" "$(printf "$1 %s\n" "${@:3}")"
}

# shellcheck disable=SC2016
a_test_fails() {
	expect_outcomes 'not ok' "$1" false 'false | cat' 'same "$(false)" ""' \
		'same "$(no-such-command)" ""' 'same "$(false; echo a)" a' 'same "$(cat <(false))" ""' \
		'local a=$(false)' 'has a ""' 'has a b' 'lacks a a' 'same a b' 'fails true' \
		'fails no-such-command' 'fails grep a no-such-file' "fails sh -c 'kill -SEGV \$\$'" \
		"sh -c 'exit 77'" 'same "$(false)" ""; skip late'
}

# shellcheck disable=SC2016
a_test_passes() {
	expect_outcomes ok "$1" 'same "$(false || echo a)" a' 'a=$(false) || true' \
		'if a=$(false); then false; fi' 'fails false' 'same "$(yes | head -n 1)" y'
	expect_outcomes 'ok# SKIP why' "$1" 'skip why'
}

# The job takes longer than its limit, but never stands still for that long.
a_slow_job_runs_to_its_end() {
	# shellcheck disable=SC2016
	STALL_SECONDS=3 watched job sh -c 'for i in 1 2 3 4 5; do echo $i >>job.console; sleep 1; done'
	fails watched job false
}

a_job_that_stands_still_is_ended() {
	STALL_SECONDS=2 fails watched job sh -c 'echo stuck here >job.console; flock held sleep 900' >said
	has "$(<said)" "made no progress for 2 s"
	has "$(<said)" "stuck here"
	# The lock is free once the job's children are gone too.
	flock -w 20 held true
}

# A script without a group would never run. run.sh names one itself.
every_script_is_run() {
	same "$(find "$TOP"/tests/*/ ! -path '*/rig/*' -name '*.sh' -executable \
		! -exec grep -qEx '# group: (stock|debug)' {} \; -printf '%f\n')" learned-beaglebone.sh
}

for name in counts_passes_and_skips a_failure_fails a_missing_result_fails silence_fails \
	a_kernel_warning_fails no_test_at_all_fails a_slow_job_runs_to_its_end \
	a_job_that_stands_still_is_ended every_script_is_run; do
	check $name
done
for place in host sandbox; do
	check a_test_fails $place
	check a_test_passes $place
done
finish
