#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Fetch a part of the U-Boot tests from Debian into build/u-boot/NAME, unless it is there.
#
# usage: get-u-boot.sh new|old|menu-12|menu-13|trees-6.1
set -euo pipefail
# shellcheck source=tests/rig/lib.sh
. "$(dirname "$0")/lib.sh"

folder=$BUILD/u-boot/$1

# fetch SUITE PATH PACKAGE...: keep that path of the unpacked packages.
fetch() {
	"$TOP/tests/rig/fetch-debs.sh" "$1" arm64 "$folder/deb" "${@:3}"
	# shellcheck disable=SC2086
	cp -r "$folder/deb"/$2 "$folder"
	rm -r "$folder/deb"
}

mkdir -p "$BUILD/u-boot"
exec 8>"$folder.lock"
flock 8
[ ! -e "$folder/.ready" ] || exit 0
rm -rf "$folder"

case $1 in
# Debian builds its U-Boot for QEMU's "virt" board without overlays.
new) fetch trixie usr/lib/u-boot/rpi_3/u-boot.bin u-boot-rpi ;;
# 2021.01, the last release that does not know "fdtoverlays".
old) fetch bullseye usr/lib/u-boot/qemu_arm64/u-boot.bin u-boot-qemu ;;
menu-12) fetch bookworm '*' u-boot-menu linux-base ;;
menu-13) fetch trixie '*' u-boot-menu linux-base ;;
trees-6.1) fetch bookworm 'usr/lib/linux-image-*/amlogic' linux-image-arm64/linux-image ;;
*) die "unknown part '$1'" ;;
esac
touch "$folder/.ready"
