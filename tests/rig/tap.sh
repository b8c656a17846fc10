# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# For the tests that run on the host. Each is a function, and any command that fails in it fails
# the test, inside $(...) and <(...) too. So add "|| true" to a command that may fail there.

# shellcheck source=tests/rig/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

SUITE=$(realpath -s --relative-to "$TOP/tests" "${0%.sh}")
WORK=$(mktemp -d)
# The output of the test that is running. run.sh watches it for progress.
OUTPUT=${JOB_LOGS:-$WORK/}.output
results=0
trap 'rm -rf "$WORK"' EXIT

is_chosen() {
	[[ $SUITE/$1 == *${T:-}* ]]
}

# The ERR trap. Unlike errexit, it also works in a substitution whose status nothing looks at.
# SIGPIPE only means that a reader had seen enough.
note_failure() {
	[[ $1 == 141 || -e $WORK/.skipped ]] || echo "failed with status $1: $2" >>"$WORK/.failed"
}

# From here on, every command that fails is noted. A sandbox's shell calls this too.
be_strict() {
	set -eEo pipefail
	trap 'note_failure $? "$BASH_COMMAND"' ERR
}

# check FUNCTION [ARGUMENT...]
check() {
	local name status

	name=$(IFS=/; echo "$*")
	is_chosen "$name" || return 0
	results=$((results + 1))

	: >"$WORK/.failed"
	rm -f "$WORK/.skipped"
	echo "== $name" >"$OUTPUT"
	(be_strict; cd "$WORK"; "$@") >>"$OUTPUT" 2>&1 </dev/null
	status=$?

	if [[ ! -s $WORK/.failed && -e $WORK/.skipped && $status == 77 ]]; then
		echo "ok $results - $SUITE/$name # SKIP $(<"$WORK/.skipped")"
	elif [[ ! -s $WORK/.failed && $status == 0 ]]; then
		echo "ok $results - $SUITE/$name"
	else
		{ tail -n +2 "$OUTPUT" | tail -n 40; uniq "$WORK/.failed" | head -n 10; } | awk '{ print "# " $0 }'
		echo "not ok $results - $SUITE/$name"
	fi
}

skip() {
	echo "$*" >"$WORK/.skipped"
	exit 77
}

finish() {
	echo "1..$results"
}

# "! command" would not stop the test. A command that is missing or crashes has not failed as it
# should, and neither has a grep without its file.
fails() {
	local status=0 highest=125

	[ "$1" != grep ] || highest=1
	"$@" || status=$?
	((status >= 1 && status <= highest)) || { echo "unexpected status $status: $*"; return 1; }
}

same() {
	[ "$1" = "$2" ] || { printf 'got:    %q\nwanted: %q\n' "$1" "$2"; return 1; }
}

has() {
	[[ $2 && $1 == *"$2"* ]] || { printf 'got: %s\nwithout: %s\n' "$1" "$2"; return 1; }
}

lacks() {
	[[ $1 != *"$2"* ]] || { printf 'got: %s\nwith: %s\n' "$1" "$2"; return 1; }
}

# guest_passes KERNEL PLACE PATTERN: with TREE and INITRD as for boot.
guest_passes() {
	local output

	output=$(boot "$1" counted "$2" "only=$3" | console_output) || { echo "$output"; return 1; }
	has "$output" "ok 1 - "
}
