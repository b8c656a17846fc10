#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# group: stock
# shellcheck source=tests/rig/tap.sh
. "$(dirname "$0")/../rig/tap.sh"

plays_without_a_terminal() {
	local output

	output=$(make -s -C "$TOP" demo "CHIP=$1")
	has "$output" "RAM $2"
	has "$output" "Text that does not fit scrolls"
	has "$output" " level 1, "
	has "$output" "${KEY_LINE:-KEY_MACRO2 pressed}"
	has "$output" "Broken datasheet rules: 0"
}

plays() {
	case $1 in
	cms1628) plays_without_a_terminal "$1" "06 5b 4f 66" ;;
	tm1638-16key) plays_without_a_terminal "$1" "60 f0 b0 60 40 10 70" ;;
	tm1637-6digit) KEY_LINE="no keys" plays_without_a_terminal "$1" "4f 5b 06 00 00 66" ;;
	esac
}

plays_on_a_bar() {
	local output

	output=$(make -s -C "$TOP" demo CHIP=tm1651-battery)
	has "$output" $' ██ ██ ██ ██ ██ ██ ██\n level 1, RAM 7f'
	has "$output" "Broken datasheet rules: 0"
}

plays_on_a_matrix() {
	local output

	output=$(make -s -C "$TOP" demo CHIP=max7219-fc16)
	has "$output" "Text that does not fit scrolls"
	has "$output" $'draw /tmp/hearts.txt\n'"$(printf '   ● ●   ● ●    %.0s' 1 2 3 4)"$'\n'
	has "$output" " level 16, "
	has "$output" "Broken datasheet rules: 0"
}

unknown_chip() {
	has "$(make -s -C "$TOP" demo CHIP=tm9999 2>&1 || true)" "CHIP must be one of: aip1618"
}

check plays cms1628
check plays tm1638-16key
check plays tm1637-6digit
check plays_on_a_bar
check plays_on_a_matrix
check unknown_chip
finish
