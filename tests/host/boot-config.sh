#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# group: stock
# shellcheck source=tests/host/tap.sh
. "$(dirname "$0")/tap.sh"
# shellcheck source=install/boot-config.sh
. "$TOP/install/boot-config.sh"

given() {
	rm -f config*
	printf '%b' "$1" | tee config >original
}

expect() {
	same "$(cat config; echo .)" "$(printf '%b' "$1"; echo .)"
}

enable() {
	"$@" >new
	enable_config config new
}

block() {
	printf '%s\\n' "$BEGIN_MARK" "$@" "$END_MARK"
}

ends_a_filtered_section() {
	given '[pi4]\narm_boost=1\n'
	enable rpi_config config ledkey-tm1637 clk=5 dio=6
	expect "[pi4]\narm_boost=1\n$(block '[all]' dtoverlay=ledkey-tm1637,clk=5,dio=6 dtoverlay=)"
	cmp config.ledkey-backup original
}

runs_twice_and_replaces() {
	given 'a=1\n'
	enable rpi_config config ledkey-tm1637
	fails enable rpi_config config ledkey-tm1637
	enable rpi_config config ledkey-tm1638
	expect "a=1\n$(block '[all]' dtoverlay=ledkey-tm1638 dtoverlay=)"
	cmp config.ledkey-backup original
}

undone_to_the_byte() {
	local -A texts=([lf]='a=1\n[cm4]\nb=2\n' [crlf]='a=1\r\n\r\n' [unended]='a=1'
		[crlf-unended]='a=1\r\nb=2' [empty]='')

	given "${texts[$1]}"
	enable rpi_config config ledkey-tm1637
	grep -q '^# ledkey begin' config
	if [[ $1 == crlf* ]]; then fails grep -v $'\r$' config; else fails grep $'\r' config; fi

	disable_config config
	cmp config original
	test ! -e config.ledkey-backup
}

later_lines_stay_unfiltered() {
	given '[pi4]\r\na=1\r\n'
	enable rpi_config config ledkey-tm1637
	printf '# mine\r\nb=2\r\n' >>config
	disable_config config
	expect '[pi4]\r\na=1\r\n# mine\r\n[all]\r\nb=2\r\n'
	cmp config.ledkey-backup original
}

long_line_is_split() {
	given ''
	enable rpi_config config ledkey-cms1628 clk=5 dio=6 stb=13 chars=7 brightness=1 rotation=180 \
		speed=100000 label=front
	fails grep -E '.{99}' config
	same "$(grep -c ^dtparam= config)" 8
}

half_a_block_is_refused() {
	given "$BEGIN_MARK\na=1\n"
	has "$( (disable_config config) 2>&1 || true)" "only one of its two"
	cmp config original
}

beaglebone_takes_a_free_slot() {
	local before='#enable_uboot_overlays=1\nuboot_overlay_addr4=a.dtbo\n#uboot_overlay_addr5=<file>\n'

	given "$before"
	enable beaglebone_config config /lib/firmware/x.dtbo
	fails enable beaglebone_config config /lib/firmware/x.dtbo
	expect "$before$(block enable_uboot_overlays=1 uboot_overlay_addr5=/lib/firmware/x.dtbo)"
}

beaglebone_with_no_free_slot() {
	given "$(printf 'uboot_overlay_addr%s=a.dtbo\\n' 4 5 6 7)"
	has "$( (beaglebone_config config x.dtbo) 2>&1 || true)" "are all taken"
}

for name in ends_a_filtered_section runs_twice_and_replaces later_lines_stay_unfiltered \
	long_line_is_split half_a_block_is_refused beaglebone_takes_a_free_slot \
	beaglebone_with_no_free_slot; do
	check $name
done
for kind in lf crlf unended crlf-unended empty; do
	check undone_to_the_byte $kind
done
finish
