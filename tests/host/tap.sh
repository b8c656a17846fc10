# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# For the tests that run on the host. Each is a function that stops at its first
# failing command.

# shellcheck source=tests/rig/lib.sh
. "$(dirname "$0")/../rig/lib.sh"

SUITE=$(basename "$0" .sh)
WORK=$(mktemp -d)
results=0
trap 'rm -rf "$WORK"' EXIT

is_chosen() {
	[[ $SUITE/$1 == *${T:-}* ]]
}

# check FUNCTION [ARGUMENT...]
check() {
	local name status

	name=$(IFS=/; echo "$*")
	is_chosen "$name" || return 0
	results=$((results + 1))

	(set -eEo pipefail; trap 'echo "failed: $BASH_COMMAND" >&2' ERR; cd "$WORK"; "$@") \
		>"$WORK/.output" 2>&1 </dev/null
	status=$?

	case $status in
	0) echo "ok $results - $SUITE/$name" ;;
	77) echo "ok $results - $SUITE/$name # SKIP $(tail -n 1 "$WORK/.output")" ;;
	*) tail -n 40 "$WORK/.output" | sed 's/^/# /'; echo "not ok $results - $SUITE/$name" ;;
	esac
}

skip() {
	echo "$*"
	exit 77
}

finish() {
	echo "1..$results"
}

# "! command" would not stop the test.
fails() {
	if "$@"; then
		echo "unexpectedly succeeded: $*"
		return 1
	fi
}

same() {
	[ "$1" = "$2" ] || { printf 'got:    %q\nwanted: %q\n' "$1" "$2"; return 1; }
}

has() {
	[[ $1 == *"$2"* ]] || { printf 'got: %s\nwithout: %s\n' "$1" "$2"; return 1; }
}

# guest_passes KERNEL SUITE PATTERN: with TREE and INITRD as for boot.
guest_passes() {
	local output

	output=$(boot "$1" counted "$2" "only=$3" | console_output) || { echo "$output"; return 1; }
	has "$output" "ok 1 - "
}
