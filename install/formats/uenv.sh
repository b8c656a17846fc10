# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The BeagleBone's uEnv.txt. U-Boot fills the slots 0 to 3 from the capes' EEPROMs.

without_ledkey() {
	without_block
}

with_ledkey() {
	local lines=(enable_uboot_overlays=1) slot

	for slot in 4 5 6 7; do
		[[ $# -gt 0 && -z $(without_block | env_value "uboot_overlay_addr$slot") ]] ||
			continue
		lines+=("uboot_overlay_addr$slot=$OVERLAY_DIR/$1.dtbo")
		shift
	done
	[ $# = 0 ] || refuse "uboot_overlay_addr4 to 7 are all taken in $BOOT_CONFIG; free one."

	with_block "${lines[@]}"
}

own_overlays() {
	block_lines | sed -n 's/^uboot_overlay_addr.=//p'
}

other_overlays() {
	local lines trees name folder

	lines=$(without_block)
	trees=/boot/dtbs/$(env_value uname_r <<<"$lines")
	sed -En 's/^[[:space:]]*(uboot_overlay_addr[0-7]|dtb_overlay)=([^[:space:]]+).*/\2/p' \
		<<<"$lines" | while read -r name; do
		for folder in "$trees/overlays" "$trees" /lib/firmware; do
			[[ $name == /* || ! -e $folder/$name ]] || name=$folder/$name
		done
		echo "$name"
	done
}
