# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The BeagleBone's uEnv.txt. U-Boot fills the slots 0 to 3 from the capes' EEPROMs.

OWN_SLOT='^uboot_overlay_addr[4-7]=(.*/)?ledkey-[^/]*$'

# Only the kinds of line that with_ledkey writes are dropped. An overlay that the user has put
# in or below the block relies on our enable_uboot_overlays, and gets such a line of its own.
without_ledkey() {
	filter_block '
		inside && line == "enable_uboot_overlays=1" { owed = !enabled; next }
		inside && line ~ "'"$OWN_SLOT"'" { next }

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

# A CR that an editor has added would become a part of the file's name.
is_current() {
	has_entries "$@" && [ -z "$(filter_block 'inside && /\r$/')" ]
}

own_entries() {
	block_lines | sed -En "\,$OWN_SLOT,s/^[^=]*=//p"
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
