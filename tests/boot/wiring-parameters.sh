#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The parameters "straight" and "rise" reach the node in each board's GPIO template.
# group: stock
# shellcheck source=tests/rig/tap.sh
. "$(dirname "$0")/../rig/tap.sh"

# wiring PARAMETER...: the two properties, with "none" for an absent one.
wiring() {
	local node

	cp plain.dtbo set.dtbo
	"$BUILD/check/ledkey-tree" configure set.dtbo "$@"
	node=/fragment@0/__overlay__/$(fdtget -l set.dtbo /fragment@0/__overlay__)
	fdtget -d none set.dtbo "$node" wired-straight "$node" rise-time-ns | paste -sd,
}

template() {
	local includes=("$1/template.dtso") pins=()

	# As the installer does, for the boot loaders that have no parameters.
	[ "$1" = rpi ] || includes+=(parameters.dtsi)
	[ "$1" != generic ] || pins=('-DCLK=&gpio 1' '-DDIO=&gpio 2')
	printf '#include "%s"\n' "${includes[@]}" >plain.dts
	"$TOP/scripts/compile-overlay.sh" plain.dts plain.dtbo -DPANEL='"panels/tm1637.dtsi"' \
		"${pins[@]}"

	same "$(wiring straight)" ,none
	same "$(wiring rise=1200)" none,1200
	same "$(wiring straight=off rise=300)" none,300
}

for board in rpi beaglebone generic; do
	check template $board
done
finish
