#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# A real U-Boot boots what the installer leaves.
# group: debug
# shellcheck disable=SC2154
# shellcheck source=tests/host/tap.sh
. "$(dirname "$0")/tap.sh"
# shellcheck source=tests/host/u-boot-layouts.sh
. "$TOP/tests/host/u-boot-layouts.sh"

BOARDS='amlogic beaglebone-vendor'

# The sorted lines of a tree's source, without what U-Boot writes.
fixed_part() {
	dtc -q -I dtb -O dts "$1" |
		sed -E '/^\t(chosen|memory(@\w*)?) \{/,/^\t\};/d; /mac-address/d' | sort
}

# boots [CLK]: the newest kernel starts, with its initrd, its command line and all of its own
# tree. That has the display, with its clock on this line, or no display.
boots() {
	powers_on
	same "kernel $booted_kernel" "kernel $newest"
	same "initrd $booted_initrd" "initrd $newest"
	same "$booted_arguments" "$arguments"
	same "tree $(booted / test,release)" "tree $newest"
	same "$(comm -23 <(fixed_part "/tmp/trees/$newest.dtb") <(fixed_part /tmp/booted.dtb))" ""

	if [ $# = 0 ]; then
		fails grep -a titanmec /tmp/booted.dtb
	else
		same "$(fixed_part /tmp/booted.dtb | grep -c 'compatible = "titanmec')" 1
		expect_line /ledkey clk-gpios "$controller" "$1 0"
	fi
	run_units ExecStart
}

# box_overlay CLK [PROPERTY]: write /tmp/box.dts.
box_overlay() {
	own_file box "&{/} { ledkey { compatible = \"titanmec,tm1637\"; ${2:-}
		clk-gpios = <&${gpio:=gpio} $1 0>; dio-gpios = <&$gpio $(($1 + 1)) 0>; }; };"
	: "${controller:=$gpio}"
}

# The judge itself: each loader's way with a file that is written by hand.

# with_overlay_line [PROPERTY]: the line stands where release 1.1.0 put it.
with_overlay_line() {
	layout_extlinux
	box_overlay 1 "$@"
	dtc -q -o /boot/box.dtbo /tmp/box.dts
	sed -i '/FDT/a fdtoverlays /box.dtbo' "$config"
}

overlay_is_applied() {
	with_overlay_line
	boots 1
	same "$booted_label" Armbian
}

misplaced_line_loses_the_command_line() {
	with_overlay_line
	powers_on
	same "$booted_kernel, $booted_initrd, $booted_arguments" "$newest, , "
}

misfit_spoils_the_label() {
	with_overlay_line 'vdd-supply = <&missing>;'
	fails starts_a_kernel

	printf '%s\n' 'label plain' 'linux /Image' 'initrd /uInitrd' 'fdt /dtb/vendor/board.dtb' \
		"append $arguments" >>"$config"
	boots
	same "$booted_label" plain
}

# misfit_in_a_script LAYOUT FILE LINE...
misfit_in_a_script() {
	"layout_$1"
	others_overlay "$2" '&missing { status = "okay"; };'
	printf '%s\n' "${@:3}" >>"$config"
}

armbian_drops_a_misfit() {
	misfit_in_a_script armbian /boot/overlay-user/misfit.dtbo user_overlays=misfit
	boots
	has "$(cat /tmp/console)" FDT_ERR_NOTFOUND
}

beaglebone_stops_at_a_misfit() {
	misfit_in_a_script beaglebone /lib/firmware/misfit.dtbo enable_uboot_overlays=1 \
		uboot_overlay_addr4=misfit.dtbo
	fails starts_a_kernel
	has "$(cat /tmp/console)" FDT_ERR_NOTFOUND
}

check under new overlay_is_applied
check under old misplaced_line_loses_the_command_line
check under new misfit_spoils_the_label
check under new armbian_drops_a_misfit
check under new beaglebone_stops_at_a_misfit
finish
