#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The tools on every board of these makers that Debian's kernels know.
# group: debug
# shellcheck source=tests/boot/boards-lib.sh
. "$(dirname "$0")/boards-lib.sh"

every_tree() {
	local trees

	mapfile -t trees < <(trees_of "$1")
	tools_are_right "${trees[@]}"
}

for maker in amlogic rockchip allwinner raspberry-pi beagle; do
	check every_tree $maker
done
finish
