# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A user's own overlay can have a name that a later release ships. The install leaves such a
# file alone for as long as a line of the user's enables it.

# The names that installs have written as shipped overlays, one a line.
SHIPPED_LIST=$STATE/shipped-overlays
# Release 1.0.0 kept no such list.
SHIPPED_FIRST='aip1618 aip1628 aip650 cms1628 cms1640 cms6932 cs1628 fd620 fd628 fd650 fd655
	fd6551 hbs658 pt6964 sm1728 tm1618 tm1620 tm1628 tm1637-4digit tm1637-6digit
	tm1637-clock tm1637 tm1638-16key-v1 tm1638-16key tm1638-8key tm1638-bicolor
	tm1638 tm1640-16digit tm1640 tm1650-4digit tm1650 tm1668'

was_shipped() {
	[[ " $SHIPPED_FIRST " == *[[:space:]]"$1"[[:space:]]* ]] || grep -qsxF "$1" "$SHIPPED_LIST"
}

# is_users_own NAME LINES: whether the file of a shipped overlay's name is one that stays.
is_users_own() {
	local file=$OVERLAY_DIR/ledkey-$1.dtbo

	[ -f "$file" ] && is_named "$file" "$2" && ! was_shipped "$1" &&
		! cmp -s "$file" "$(shipped_file "$1")"
}

# add_shipped_overlays MIRROR OVERLAY: all but those in whose place OVERLAY or a file of the
# user's stands.
add_shipped_overlays() {
	local lines name names=() files=() folder

	[ "$TEMPLATE" != generic ] || return 0
	lines=$(users_lines)
	for name in $(shipped_overlays); do
		if ! is_users_own "$name" "$lines"; then
			names+=("$name")
			[ "${2##*/}" = "ledkey-$name.dtbo" ] ||
				files+=("$BUILD/overlays/$TEMPLATE/ledkey-$name.dtbo")
		elif [ "${2##*/}" = "ledkey-$name.dtbo" ]; then
			refuse "$OVERLAY_DIR/${2##*/} is your own, and a line of your own enables it." \
				"To install the shipped $name, rename it, also in that line."
		else
			warn "kept your own $OVERLAY_DIR/ledkey-$name.dtbo, which your line enables;" \
				"the shipped $name is not installed"
		fi
	done

	for folder in "${OVERLAY_COPIES[@]}" "$OVERLAY_DIR"; do
		mirror_add "$1" "$folder" "${files[@]}"
	done
	{ printf '%s\n' "${names[@]}"; cat "$SHIPPED_LIST" 2>/dev/null || true; } | sort -u |
		mirror_write "$1" "$SHIPPED_LIST"
}
