# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Ubuntu on a Raspberry Pi. For each kernel, flash-kernel fills a new folder of overlays
# from the kernel's package and from /etc/flash-kernel.

# shellcheck source=install/boot/raspberry-pi.sh
. "$TOP/install/boot/raspberry-pi.sh"

OVERLAY_COPIES=(/etc/flash-kernel/dtbs/overlays)

detect() {
	grep -Eqsx 'ID="?ubuntu"?' /etc/os-release || [[ $(uname -r) == *-raspi* ]] || return
	# A kernel in this folder is tried at the next boot.
	[ ! -d /boot/firmware/new/overlays ] || OVERLAY_COPIES+=(/boot/firmware/new/overlays)
	detect_pi
}

remove_copies() {
	rm -f /boot/firmware/{,current/,new/,old/}overlays/"${1##*/}"{,.bak}
}
