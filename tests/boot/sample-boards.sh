#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The tools on one real board of each SoC. all-boards.sh has the others.
# group: stock
# shellcheck source=tests/boot/boards-lib.sh
. "$(dirname "$0")/boards-lib.sh"

one_of_each_soc() {
	local trees

	mapfile -t trees < <(trees_of "$1" | awk -F / '
		{ match($NF, /^((amlogic|meson|sun[0-9]+i|k3)-)?[^-.]+/) }
		!seen[substr($NF, 1, RLENGTH)]++')
	tools_are_right "${trees[@]}"
}

for maker in amlogic rockchip allwinner raspberry-pi beagle; do
	check one_of_each_soc $maker
done
finish
