# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# For the tests of "ledkeyctl import".

# shellcheck source=tests/rig/tap.sh
. "$(dirname "$0")/../rig/tap.sh"

# The usual vfd_dot_bits
# shellcheck disable=SC2034
PLAIN=0,1,2,3,4,5,6

TOOL=$BUILD/ledkeyctl/ledkeyctl

ledkeyctl() {
	"$TOOL" "$@"
}

# conf DISPLAY-TYPE CHARS DOT-BITS [CLK DAT STB]: print a vfd.conf, by default for the
# simulator's pins.
conf() {
	printf "vfd_gpio_clk='%s'\nvfd_gpio_dat='%s'\nvfd_gpio_stb='%s'\n" \
		"${4:-0,17,0}" "${5:-0,27,0}" "${6:-0,22,0}"
	printf "vfd_chars='%s'\nvfd_dot_bits='%s'\nvfd_display_type='%s'\n" "$2" "$3" "$1"
}

# import [OPTION...]: standard input to box.dts and box.dtbo. $said is the report, on one line.
# shellcheck disable=SC2034
import() {
	said=$(ledkeyctl import -f "$@" /dev/stdin box.dts | tr -s ' \n' ' ')
	same "$(dtc -@ -I dts -O dtb -o box.dtbo box.dts 2>&1)" ""
}

# unpack NAME: NAME.dtb to the folder NAME
unpack() {
	rm -rf "$1"
	PYTHONPATH=$TOP/tests/rig/tree python3 -B "$TOP/tests/rig/tree/unpack-tree.py" "$1.dtb" "$1"
}

board() {
	[ ! -e "$1.dtb" ] || return 0
	"$TOP/tests/rig/board-tree.sh" "$1" "$1.dtb"
	unpack "$1"
}

# as_case NAME OVERLAY NUMBERS: print an imported overlay as a case for test-import.c.
as_case() {
	sed "1,/^\/plugin/d; s|^&{/} {|\&{/cases} { import-$1 { vfd = <${3//,/ }>;|" "$2"
	echo '};'
}

# boot_cases KERNEL FILE: boot what as_case has printed, and see that every case has run.
boot_cases() {
	local output

	kernel_info "$1"
	{ echo '/dts-v1/; /plugin/;'; cat "$2"; } | dtc -q -@ -I dts -O dtb -o cases.dtbo
	fdtoverlay -i "$BUILD/guest/$DEB_ARCH-1.dtb" -o cases.dtb cases.dtbo
	output=$(TREE=$PWD/cases.dtb boot "$1" counted import only= | console_output) ||
		{ grep -v '^ok' <<<"$output"; return 1; }
	same "$(grep -c '^ok' <<<"$output")" "$(grep -c 'vfd = <' "$2")"
}

# boot_boxes: import and boot a box for each line "DISPLAY-TYPE CHARS DOT-BITS" of the input.
boot_boxes() {
	local type chars dot_bits

	while read -r type chars dot_bits; do
		conf "$type" "$chars" "$dot_bits" >vfd.conf
		ledkeyctl import -f vfd.conf box.dts >/dev/null
		as_case "${type}_$chars" box.dts "$type $chars $dot_bits"
	done >cases.dts
	boot_cases 6.12-arm64 cases.dts
}
