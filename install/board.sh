# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What install.sh and uninstall.sh share.

# shellcheck source=install/boot-config.sh
. "$TOP/install/boot-config.sh"

# The files that were installed, one a line.
# shellcheck disable=SC2034
MANIFEST=/var/lib/ledkey/installed-files

# Set BOARD, BOOT_CONFIG and OVERLAY_DIR.
# shellcheck disable=SC2034
find_board() {
	local tree=/sys/firmware/devicetree/base compatible=

	[ ! -r $tree/compatible ] || compatible=$(tr '\0' ' ' <$tree/compatible)
	case $compatible in
	*raspberrypi,*)
		BOARD=rpi BOOT_CONFIG=/boot/firmware/config.txt
		[ -e $BOOT_CONFIG ] || BOOT_CONFIG=/boot/config.txt
		OVERLAY_DIR=${BOOT_CONFIG%/*}/overlays ;;
	*ti,am335x-bone-black* | *ti,am335x-bone-green* | "ti,am335x-bone "*)
		# Unlike /boot/dtbs, this outlives a kernel upgrade.
		BOARD=beaglebone BOOT_CONFIG=/boot/uEnv.txt OVERLAY_DIR=/lib/firmware ;;
	*)
		die "this is neither a Raspberry Pi nor a BeagleBone (${compatible:-no device tree}).
Nothing was changed. Documentation/installing.md has the steps for other boards." ;;
	esac

	[ -f "$BOOT_CONFIG" ] || die "$BOOT_CONFIG is missing; is the boot partition mounted?"
	check_block "$BOOT_CONFIG"
}

need_root() {
	[ "$(id -u)" = 0 ] || die "this needs root: use sudo. Nothing was changed."
}

is_packaged() {
	# shellcheck disable=SC2016
	[ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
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
