# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# What the installer's programs share. Sets the constants below, and begin_work sets SCRATCH.
# The programs run from a built checkout, or from a copy of one that stage.sh has made.

# shellcheck source=scripts/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../scripts/lib.sh"

# A failure inside $(...) must stop the program too.
shopt -s inherit_errexit
# Text is handled as bytes, and the messages of apt are matched in English.
export LC_ALL=C
PATH=$BUILD/check:$PATH:/usr/sbin:/sbin

LIVE_TREE=/sys/firmware/devicetree/base
STATE=/var/lib/ledkey
# The files that were installed, one a line.
MANIFEST=$STATE/installed-files

# parameter_names KINDS: print those of the overlays' parameters between bars.
parameter_names() {
	sed -En "/ADAPTER/d; s/^PARAMETER\((.*), $1\)$/\1/p" "$TOP/tools/lib/parameter-list.h" |
		paste -s -d '|'
}

die() {
	printf 'ledkey: %s\n' "$*" >&2
	exit 1
}

# refuse LINE...: a program that has changed something says what in LEDKEY_UNCHANGED.
refuse() {
	die "$(printf '%s\n' "$@" "${LEDKEY_UNCHANGED-Nothing was changed.}" | sed '/^$/d')"
}

# attempt LOG COMMAND...: run a command that may refuse. If it fails, LOG has its messages.
# Otherwise they are printed, and LOG does not exist. In an "if", the shell would let the command
# run past errors.
attempt() {
	(LEDKEY_UNCHANGED='' "${@:2}") 2>"$1" &
	wait $! || return 0
	cat "$1" >&2
	rm "$1"
}

# Print the messages in an attempt's log.
reason_in() {
	sed '1s/^ledkey: //' "$1"
}

# Keep a warning for the end, since several trees can give the same one.
warn() {
	printf '%s\n' "$*" >>"$SCRATCH/warnings"
}

need_root() {
	[ "$(id -u)" = 0 ] || refuse "this needs root: use sudo."
}

begin_work() {
	umask 022
	SCRATCH=$(mktemp -d 2>/dev/null || mktemp -d -p /run) || return
	trap 'rm -rf "$SCRATCH"' EXIT
}

# package_states PATTERN...: print dpkg's word for the state of each of these packages.
package_states() {
	# shellcheck disable=SC2016
	dpkg-query -W -f '${db:Status-Status} ' "$@" 2>/dev/null || true
}

# A package that dpkg has not finished setting up owns its files too.
is_packaged() {
	[[ $(package_states "$1") != @(|not-installed |config-files ) ]]
}

# Print a string or a list of strings from the running tree, each with a blank after it.
live_property() {
	[ ! -r "$LIVE_TREE/$1" ] || tr '\0' ' ' <"$LIVE_TREE/$1"
}

COMPATIBLE=$(live_property compatible)
