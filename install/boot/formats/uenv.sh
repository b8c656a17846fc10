# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The BeagleBone's uEnv.txt. U-Boot fills the slots 0 to 3 from the capes' EEPROMs.

OWN_SLOT='^uboot_overlay_addr[4-7]=(.*/)?ledkey-[^/]*$'

# In awk, whether a line of the block is ours. A second display is the user's.
IS_OURS='line ~ "'$OWN_SLOT'" && (line ~ /ledkey-labels\.dtbo$/ || !displays++)'

# Only the lines that with_ledkey writes are dropped. An overlay that the user has put
# in or below the block relies on our enable_uboot_overlays, and gets such a line of its own.
without_ledkey() {
	filter_block '
		inside && line == "enable_uboot_overlays=1" { owed = !enabled; next }
		inside && '"$IS_OURS"' { next }

		line ~ /^enable_uboot_overlays=/ { enabled = line ~ /=1$/; owed = 0 }
		line ~ /^(uboot_overlay_[a-z0-9]+|dtb_overlay)=./ && (inside || owed) && !enabled {
			print "enable_uboot_overlays=1" cr
			enabled = 1
		}
		{ print }'
}

with_ledkey() {
	local lines=(enable_uboot_overlays=1) slot

	for slot in 4 5 6 7; do
		[[ $# -gt 0 && -z $(without_ledkey | env_value "uboot_overlay_addr$slot") ]] ||
			continue
		lines+=("uboot_overlay_addr$slot=$1")
		shift
	done
	[ $# = 0 ] || refuse "uboot_overlay_addr4 to 7 are all taken in $BOOT_CONFIG; free one."

	with_block "${lines[@]}"
}

own_lines() {
	filter_block "inside && $IS_OURS { print line }"
}

# An editor's CR would become a part of the file's name, and the user may have taken our slot.
is_current() {
	local line

	has_entries "$@" && [ -z "$(filter_block 'inside && /\r$/')" ] || return
	while read -r line; do
		[ -z "$(without_ledkey | env_value "${line%%=*}")" ] || return
	done < <(own_lines)
}

own_entries() {
	own_lines | cut -d = -f 2-
}

other_entries() {
	local lines trees name folder

	lines=$(without_ledkey)
	trees=/boot/dtbs/$(env_value uname_r <<<"$lines")
	sed -En 's/^[[:space:]]*(uboot_overlay_addr[0-7]|dtb_overlay)=([^[:space:]]+).*/\2/p' \
		<<<"$lines" | while read -r name; do
		for folder in "$trees/overlays" "$trees" /lib/firmware; do
			[[ $name == /* || ! -e $folder/$name ]] || name=$folder/$name
		done
		echo "$name"
	done
}
