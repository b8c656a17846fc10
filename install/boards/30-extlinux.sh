# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Boards that boot by extlinux.conf: Armbian's TV boxes, BeaglePlay, BeagleY-AI and more.
# U-Boot looks for that file before any boot script.

# shellcheck source=install/formats/extlinux.sh
. "$TOP/install/formats/extlinux.sh"

detect() {
	local kernel

	BOOT_CONFIG=/boot/firmware/extlinux/extlinux.conf
	[ -f $BOOT_CONFIG ] || BOOT_CONFIG=/boot/extlinux/extlinux.conf
	[[ -f $BOOT_CONFIG && -d $LIVE_TREE ]] || return

	kernel=$(label_value 'kernel|linux')
	find_partition "$kernel"
	OVERLAY_PREFIX=${kernel%"${kernel##*/}"}
	[ ! -d "$(linux_path "${OVERLAY_PREFIX}overlays")" ] || OVERLAY_PREFIX+=overlays/
	OVERLAY_DIR=$(linux_path "$OVERLAY_PREFIX")
	! is_beaglebone || TEMPLATE=beaglebone
}

header_packages() {
	echo "linux-headers-$1"
	armbian_headers "$1"
}

header_metapackage() {
	[[ $COMPATIBLE != *beagle,* || ! $1 =~ ^[0-9]+\.[0-9]+ ]] ||
		echo "bbb.io-headers-${BASH_REMATCH[0]}-k3"
}

check_board() {
	[ -n "$(label_value 'kernel|linux')" ] || refuse "$BOOT_CONFIG has no label with a kernel."
	! grep -q 'generated.*u-boot-update' "$BOOT_CONFIG" ||
		say "u-boot-update rewrites $BOOT_CONFIG: run this again after each kernel upgrade"
}
