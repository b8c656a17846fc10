# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Raspberry Pi OS, and DietPi on a Raspberry Pi.

# shellcheck source=install/boot/raspberry-pi.sh
. "$TOP/install/boot/raspberry-pi.sh"

detect() {
	detect_pi
}

header_packages() {
	echo "linux-headers-$1 raspberrypi-kernel-headers"
}

header_metapackage() {
	[[ $1 != *-rpi-* ]] || echo "linux-headers-rpi-${1##*-rpi-}"
}
