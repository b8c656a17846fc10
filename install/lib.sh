# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# What install.sh and uninstall.sh share.

# shellcheck source=scripts/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../scripts/lib.sh"

# Text is handled as bytes, and the messages of apt are matched in English.
export LC_ALL=C

LIVE_TREE=/sys/firmware/devicetree/base
STATE=/var/lib/ledkey
# The files that were installed, one a line.
MANIFEST=$STATE/installed-files
CLOCK_OPTIONS=/etc/default/ledkey-clock
# That file as it was installed, to tell whether the user has edited it.
CLOCK_OPTIONS_INSTALLED=$STATE/ledkey-clock.default

# The names of the overlays' parameters.
SWITCHES='transposed|swap[_-]colou?rs|write[_-]only|three[_-]wire'
PARAMETERS="clk|dio|stb|cs|chars|grids|rotation|label|speed|brightness|text|$SWITCHES"

unchanged="Nothing was changed."

# refuse LINE...
refuse() {
	die "$(printf '%s\n' "$@" "$unchanged" | sed '/^$/d')"
}

need_root() {
	[ "$(id -u)" = 0 ] || refuse "this needs root: use sudo."
}

is_packaged() {
	# shellcheck disable=SC2016
	[ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
}

clock_options_are_unedited() {
	cmp -s "$CLOCK_OPTIONS" "$CLOCK_OPTIONS_INSTALLED"
}

# Print a string or a list of strings from the root of the running tree.
live_property() {
	[ ! -r "$LIVE_TREE/$1" ] || tr '\0' ' ' <"$LIVE_TREE/$1"
}

COMPATIBLE=$(live_property compatible)

# put MODE FOLDER FILE...: install files, and list them for "make uninstall".
put() {
	local mode=$1 folder=$2 staging=$2/.ledkey-new new

	shift 2
	mkdir -p "$staging" "$STATE"
	touch "$MANIFEST"
	new=$(printf '%s\n' "${@/#*\//$folder/}" | grep -vxFf "$MANIFEST") &&
		echo "$new" >>"$MANIFEST"

	# A full disk or a power cut must not leave half of an overlay that the boot uses.
	if ! cp "$@" "$staging" || ! sync "$staging"/*; then
		rm -r "$staging"
		die "cannot write to $folder; the boot configuration is unchanged"
	fi
	# A FAT partition has no modes to set.
	chmod "$mode" "$staging"/* 2>/dev/null || true
	mv -f "$staging"/* "$folder"
	rmdir "$staging"
}

# Take every version that was not installed by a package out of DKMS.
remove_from_dkms() {
	local folder

	is_packaged ledkey-dkms && return
	for folder in /usr/src/ledkey-[0-9]*; do
		[ -e "$folder/.installed-by-make" ] || continue
		dkms remove "ledkey/${folder##*/ledkey-}" --all >/dev/null 2>&1 || true
		rm -r "$folder"
	done
}
