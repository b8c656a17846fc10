# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Armbian on a Raspberry Pi. Removing a kernel deletes the folder of overlays, so a
# kernel hook puts ours back from a copy.

# shellcheck source=install/raspberry-pi.sh
. "$TOP/install/raspberry-pi.sh"

OVERLAY_COPIES=("$STATE/overlays")

detect() {
	[ -e /etc/armbian-release ] && detect_pi
}

header_packages() {
	armbian_headers "$1"
}

after_overlays() {
	put 755 /etc/kernel/postinst.d "$TOP/install/zzzz-ledkey"
	put 755 /etc/kernel/postrm.d "$TOP/install/zzzz-ledkey"
}
