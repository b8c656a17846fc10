# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# What all systems that boot by extlinux.conf share.

# shellcheck source=install/boot/formats/extlinux.sh
. "$TOP/install/boot/formats/extlinux.sh"

CAN_MERGE=1

# A TV box's own loader starts one of the files. Other loaders name their version in the tree.
loader_has_fdtoverlays() {
	local file found=

	[ ! -e "$OVERLAYS_IGNORED" ] || return
	for file in "${BOOT_CONFIG%/extlinux/*}"/u-boot.{ext,emmc,sd,usb}; do
		[ -e "$file" ] || continue
		grep -qaF fdtoverlays "$file" || return
		found=1
	done
	[ -n "$found" ] || {
		[[ $(live_property chosen/u-boot,version) =~ ^(20[0-9]{2})\.([0-9]{2}) ]] &&
			((BASH_REMATCH[1] * 100 + 10#${BASH_REMATCH[2]} >= 202104))
	}
}

detect_extlinux() {
	BOOT_CONFIG=/boot/firmware/extlinux/extlinux.conf
	[ -f $BOOT_CONFIG ] || BOOT_CONFIG=/boot/extlinux/extlinux.conf
	[[ -f $BOOT_CONFIG && -d $LIVE_TREE ]] || return

	read_label
	PARTITION=$(partition_of "$(label_value 'kernel|linux')")
	OVERLAY_DIR=${BOOT_CONFIG%/extlinux/*}/ledkey
	loader_has_fdtoverlays || MERGES=1
	! is_beaglebone || TEMPLATE=beaglebone
}

check_board() {
	check_label
}
