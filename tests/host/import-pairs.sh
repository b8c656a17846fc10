#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Every controller of OpenVFD with every display type, from "ledkeyctl import" to the chip.
# group: debug
# shellcheck source=tests/host/import-lib.sh
. "$(dirname "$0")/import-lib.sh"

pairs() {
	local controller type chars

	for controller in {0..6}; do
		chars=4,2,0,3,1
		[ "$controller" != 3 ] || chars=3,4,3,2,1
		for type in {0..10}; do
			# Refused: the FD655 and FD6551 lack a segment that type 8 needs
			[[ $type,$controller != 8,[56] ]] || continue
			echo "$type,0,$((type == controller ? 0x40 : 0)),$controller $chars 5,6,0,1,2,4,3"
		done
	done
}

transposed() {
	local type

	for type in {0..10}; do
		echo "$type,0,1,0 4,0,1,2,3 0,1,3,2,4,5,6"
	done
	echo "0,0,1,0 0,3,4,5,6 $PLAIN"
	echo "0,0,0x41,0 7,3,4,5,6 $PLAIN"
	echo "5,0,1,2 0,3,4,5,6 $PLAIN"
}

# The FD650's old addresses and its points, shared bits, and the FD628's last grids
oddities() {
	cat <<-EOF
		1,0,0,3 2,0,1,2,3 6,3,4,5,2,0,1
		1,0,0,3 0,4,3,2,1 2,3,4,5,6,0,1
		0,0,0,3 2,4,3,2,1 $PLAIN
		2,0,0,3 0,1,2,3,4 4,4,4,4,4,4,4
		1,0,1,6 0,4,3,2,1 0,0,0,6,5,0,0
		1,0,0,0 6,5,3,1,0 $PLAIN
	EOF
}

all_boot() {
	boot_boxes < <(pairs; transposed; oddities)
}

check all_boot
finish
