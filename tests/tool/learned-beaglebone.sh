#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What "ledkeyctl learn" wrote in the debug guest must stand alone on a real BeagleBone tree.
# shellcheck source=tests/rig/tap.sh
. "$(dirname "$0")/../rig/tap.sh"

brings_its_pinmux() {
	local console=$BUILD/test/debug.console group

	[ -z "${T:-}" ] || grep -q '^@beaglebone' "$console" || skip "learn/on_a_beaglebone did not run"
	sed -n 's/^@beaglebone //p' "$console" | dtc -@ -I dts -O dtb -o learned.dtbo
	"$TOP/tests/rig/board-tree.sh" beaglebone base.dtb
	fdtoverlay -i base.dtb -o merged.dtb learned.dtbo

	group=$(fdtget merged.dtb /__symbols__ am33xx_pinmux)/ledkey/ledkey-pins
	same "$(fdtget -t x merged.dtb "$group" pinctrl-single,pins)" "44 8 7 78 8 7 40 30 7"
	same "$(fdtget merged.dtb /ledkey-display pinctrl-0)" "$(fdtget merged.dtb "$group" phandle)"
	same "$(fdtget merged.dtb /ledkey-display clk-gpios)" \
		"$(fdtget merged.dtb "$(fdtget merged.dtb /__symbols__ gpio1)" phandle) 28 0"
	same "$(fdtget merged.dtb /ocp/P9_23_pinmux status)" disabled
}

check brings_its_pinmux
finish
