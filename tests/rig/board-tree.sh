#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Compile a real board's device tree from the kernel's source, with the symbols
# that overlays need and that Debian's trees lack.
#
# usage: board-tree.sh pi3|pi4|beaglebone OUTPUT
set -euo pipefail
# shellcheck source=tests/rig/lib.sh
. "$(dirname "$0")/lib.sh"

case $1 in
pi3) source=broadcom/bcm2837-rpi-3-b.dts ;;
pi4) source=broadcom/bcm2711-rpi-4-b.dts ;;
beaglebone) source=ti/omap/am335x-boneblack.dts ;;
esac

cpp -nostdinc -undef -x assembler-with-cpp -D__DTS__ -I "$BUILD/linux/include" \
	"$BUILD/linux/arch/arm/boot/dts/$source" |
	dtc -q -@ -i "$BUILD/linux/arch/arm/boot/dts/${source%/*}" -I dts -O dtb -o "$2"
