# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# A user's own overlay can have a name that a later release ships. The install leaves such a
# file alone for as long as a line of the user's enables it.

# The names that installs have written as shipped overlays, one a line.
SHIPPED_LIST=$STATE/shipped-overlays
# Release 1.0.0 kept no such list.
SHIPPED_FIRST='aip1618 aip1628 aip650 cms1628 cms1640 cms6932 cs1628 fd620 fd628 fd650 fd655
	fd6551 hbs658 pt6964 sm1728 tm1618 tm1620 tm1628 tm1637-4digit tm1637-6digit
	tm1637-clock tm1637 tm1638-16key-v1 tm1638-16key tm1638-8key tm1638-bicolor
	tm1638 tm1640-16digit tm1640 tm1650-4digit tm1650 tm1668'

kept_overlays=()

was_shipped() {
	[[ " $SHIPPED_FIRST " == *[[:space:]]"$1"[[:space:]]* ]] || grep -qsxF "$1" "$SHIPPED_LIST"
}

is_kept() {
	[[ " ${kept_overlays[*]} " == *" $1 "* ]]
}

find_kept_overlays() {
	local lines other file built

	[ "$TEMPLATE" != generic ] || return 0
	lines=$(users_lines)
	for other in $shipped; do
		file=$OVERLAY_DIR/ledkey-$other.dtbo
		if [ ! -f "$file" ] || ! is_named "$file" "$lines" || was_shipped "$other"; then
			continue
		fi
		built=build/overlays/$TEMPLATE/ledkey-$other.dtbo
		build "$built"
		! cmp -s "$file" "$work/source/$built" || continue

		[ "$other" != "$name" ] ||
			refuse "$file is your own, and a line of your own enables it." \
				"To install the shipped $name, rename it, also in that line."
		kept_overlays+=("$other")
	done
}

# Take the shipped overlays of those names out of what is about to be installed.
spare_kept_overlays() {
	local other

	for other in "${kept_overlays[@]}"; do
		rm "$work/overlays/ledkey-$other.dtbo"
		say "kept your own $OVERLAY_DIR/ledkey-$other.dtbo, which your line enables;" \
			"the shipped $other is not installed"
	done
}

note_shipped_overlays() {
	local other

	for other in $shipped; do
		is_kept "$other" || was_shipped "$other" || echo "$other" >>"$SHIPPED_LIST"
	done
}
