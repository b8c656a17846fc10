# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Raspberry Pi OS, and DietPi on a Raspberry Pi.

# shellcheck source=install/boot/raspberry-pi.sh
. "$TOP/install/boot/raspberry-pi.sh"

detect() {
	detect_pi
}
