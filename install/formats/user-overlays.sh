# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# armbianEnv.txt and its relatives: a boot script applies "overlays", then "user_overlays".

LIST_LINE='^[ \t]*user_overlays='
# shellcheck source=install/formats/word-list.sh
. "$TOP/install/formats/word-list.sh"

ALL_OR_NOTHING=1

with_ledkey() {
	local number

	# Of several such lines, the last one counts.
	number=$(without_ledkey | sed -n '/^[[:space:]]*user_overlays=/=' | tail -n 1)
	if [ -n "$number" ]; then
		with_words "$number" "$@"
	else
		with_line "$(without_ledkey | wc -l)" user_overlays= "$@"
	fi
}

own_overlays() {
	own_words | sed "s|.*|$OVERLAY_DIR/&.dtbo|"
}

other_overlays() {
	local lines prefix names name file

	lines=$(without_ledkey)
	prefix=$(env_value overlay_prefix <<<"$lines")
	read -r -a names <<<"$(env_value overlays <<<"$lines")"
	for name in "${names[@]}"; do
		for file in /boot/dtb/{*/,}overlay/{"$prefix-",}"$name.dtbo"; do
			[ ! -e "$file" ] || break
		done
		echo "$file"
	done

	read -r -a names <<<"$(env_value user_overlays <<<"$lines")"
	for name in "${names[@]}"; do
		echo "$OVERLAY_DIR/$name.dtbo"
	done
}

boot_tree() {
	local name file

	name=$(env_value fdtfile <"$BOOT_CONFIG")
	# Without that line, U-Boot knows the name itself.
	[ -n "$name" ] || tree_like_live /boot/dtb/
	for file in /boot/dtb/{,*/}"$name"; do
		[ -f "$file" ] || continue
		echo "$file"
		break
	done
}

how_to_undo() {
	echo "delete \"$*\" from the line that starts with user_overlays="
}
