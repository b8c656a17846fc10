# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The device trees that Debian's kernels ship, most of them without symbols, and the test of each.

# shellcheck source=tests/rig/tap.sh
. "$(dirname "$0")/../rig/tap.sh"

declare -A TREES_OF=(
	[amlogic]='meson|amlogic-'
	[rockchip]='rk3|rv1|px30'
	[allwinner]='sun[0-9]+i'
	[raspberry-pi]='bcm2(7|83)'
	[beagle]='.*(beagle|am335x-(bone|sancloud))'
)

# trees_of MAKER
trees_of() {
	find "$BUILD"/kernels/{6.12-arm64,6.1-armhf}/deb/usr/lib/linux-image-* -name '*.dtb' |
		grep -E "/(${TREES_OF[$1]})[^/]*\$" | LC_ALL=C sort
}

# tools_are_right TREE...
tools_are_right() {
	python3 -B "$TOP/tests/rig/tree/many-boards.py" "$BUILD" "$@" | tee totals
	# Or the test has found nothing to ask.
	has "$(tail -n 1 totals)" " MMC pins"
	has "$(tail -n 1 totals)" " free pins"
}
