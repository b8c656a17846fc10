# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# BeagleBoard's Debian on a BeagleBone White, Black or Green.

# shellcheck source=install/formats/uenv.sh
. "$TOP/install/formats/uenv.sh"

TEMPLATE=beaglebone

detect() {
	# Unlike /boot/dtbs, this folder outlives a kernel upgrade.
	BOOT_CONFIG=/boot/uEnv.txt OVERLAY_DIR=/lib/firmware
	is_beaglebone && [ -f $BOOT_CONFIG ]
}

header_metapackage() {
	[[ ! $1 =~ ^([0-9]+\.[0-9]+)\..*-bone[0-9]+$ ]] ||
		echo "bbb.io-headers-${BASH_REMATCH[1]}-bone"
}
