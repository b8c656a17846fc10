# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Armbian, DietPi and Orange Pi's images, which share a boot script.

# shellcheck source=install/boot/formats/user-overlays.sh
. "$TOP/install/boot/formats/user-overlays.sh"

# Fails if the boot script is one of this family, and lacks the word.
script_may_use() {
	! grep -qasF Env.txt /boot/boot.scr || grep -qaF "$1" /boot/boot.scr
}

detect() {
	OVERLAY_DIR=/boot/overlay-user
	! is_beaglebone || TEMPLATE=beaglebone
	# DietPi can be installed over Armbian, whose file then stays behind.
	for BOOT_CONFIG in /boot/{dietpi,armbian,orangepi}Env.txt; do
		if [ -f "$BOOT_CONFIG" ] && script_may_use "${BOOT_CONFIG##*/}"; then return 0; fi
	done
	return 1
}

header_packages() {
	compgen -G '/opt/linux-headers*.deb' || true
	armbian_headers "$1"
}

check_board() {
	script_may_use user_overlays ||
		refuse "this image's /boot/boot.scr does not apply user_overlays." \
			"See \"Other boards\" in Documentation/installing.md."
}
