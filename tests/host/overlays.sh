#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The shipped overlays on real boards' device trees.
# group: stock
# shellcheck source=tests/host/tap.sh
. "$(dirname "$0")/tap.sh"

tree() {
	[ -e "$1.dtb" ] || "$TOP/tests/rig/board-tree.sh" "$1" "$1.dtb"
}

phandle_of() {
	fdtget merged.dtb "$(fdtget merged.dtb /__symbols__ "$1")" phandle
}

# Which chips have STB, by name and not from the panels' own flags.
has_stb() {
	[[ ! $1 =~ ^(cms1640|sm1728|tm1637|tm1640|tm1650|fd65|aip650|hbs658) ]]
}

# pi_overlay NAME OUTPUT PARAMETER...
pi_overlay() {
	python3 -B "$TOP/tests/tree/fdt.py" "$BUILD/overlays/rpi/ledkey-$1.dtbo" "${@:2}"
}

expect_lines() {
	local node=$1 name=$2 gpio

	gpio=$(phandle_of "$3")
	has "$(fdtget merged.dtb "$node" compatible)" ",${name%%-*}"
	same "$(fdtget merged.dtb "$node" clk-gpios)" "$gpio $4"
	same "$(fdtget merged.dtb "$node" dio-gpios)" "$gpio $5"
	same "$(fdtget -d none merged.dtb "$node" stb-gpios)" \
		"$(if has_stb "$name"; then echo "$gpio $6"; else echo none; fi)"
}

on_pi() {
	tree "$1"
	fdtoverlay -i "$1.dtb" -o merged.dtb "$BUILD/overlays/rpi/ledkey-$2.dtbo"
	expect_lines /ledkey@11 "$2" gpio "17 0" "27 16" "22 1"
}

on_beaglebone() {
	local pins="78 8 7 40 30 7" group

	tree beaglebone
	fdtoverlay -i beaglebone.dtb -o merged.dtb "$BUILD/overlays/beaglebone/ledkey-$1.dtbo"
	expect_lines /ledkey "$1" gpio1 "28 0" "16 0" "17 1"

	! has_stb "$1" || pins="44 8 7 $pins"
	group=$(fdtget merged.dtb /__symbols__ am33xx_pinmux)/ledkey/ledkey-pins
	same "$(fdtget -t x merged.dtb "$group" pinctrl-single,pins)" "$pins"
	same "$(fdtget merged.dtb /ledkey pinctrl-0)" "$(fdtget merged.dtb "$group" phandle)"
}

beaglebone_with_cape_universal() {
	local pin

	tree beaglebone
	cp beaglebone.dtb cape.dtb
	for pin in 12 14 15 23; do
		fdtput -p -t s cape.dtb "/ocp/P9_${pin}_pinmux" status okay
	done
	fdtoverlay -i cape.dtb -o merged.dtb "$BUILD/overlays/beaglebone/ledkey-cms1628.dtbo"
	same "$(for pin in 12 14 15 23; do fdtget merged.dtb /ocp/P9_${pin}_pinmux status; done | xargs)" \
		"disabled okay disabled disabled"
}

parameters_and_two_instances() {
	local name=$1 stb=()

	tree pi4
	! has_stb "$name" || stb=(stb=13)
	pi_overlay "$name" first.dtbo
	pi_overlay "$name" second.dtbo clk=5 dio=6 "${stb[@]}" chars=3 transposed label=second \
		speed=100000 rotation=180 brightness=2
	fdtoverlay -i pi4.dtb -o merged.dtb first.dtbo second.dtbo

	expect_lines /ledkey@11 "$name" gpio "17 0" "27 16" "22 1"
	same "$(fdtget merged.dtb /ledkey@11 display-width-chars)" 4
	fails fdtget merged.dtb /ledkey@11 transposed

	expect_lines /ledkey@5 "$name" gpio "5 0" "6 16" "13 1"
	same "$(for property in display-width-chars transposed label clock-frequency rotation \
		default-brightness; do fdtget merged.dtb /ledkey@5 $property; done | xargs)" \
		"3 second 100000 180 2"
}

# The page's worked example, as "make install" would compile it.
example_in_the_manual() {
	tree pi4
	sed -n '/^\/dts-v1/,/^```/p' "$TOP/Documentation/panels.md" | sed '$d' >front.dts
	"$TOP/scripts/compile-overlay.sh" front.dts front.dtbo
	fdtoverlay -i pi4.dtb -o merged.dtb front.dtbo
	fdtoverlay -i "$BUILD/guest/arm64-1.dtb" -o example.dtb front.dtbo
	TREE=$PWD/example.dtb guest_passes 6.12-arm64 example ''
}

every_overlay_is_in_the_manual() {
	local name

	for name in $names; do
		grep -q "| \`$name\`" "$TOP/Documentation/chips.md"
	done
}

names=$(basename -s .dtsi "$TOP"/dts-overlays/panels/*.dtsi)
for name in $names; do
	check on_pi pi3 "$name"
	check on_pi pi4 "$name"
	check on_beaglebone "$name"
done
check beaglebone_with_cape_universal
for name in cms1628 cs1628 cms6932 cms1640 sm1728; do
	check parameters_and_two_instances $name
done
check example_in_the_manual
check every_overlay_is_in_the_manual
finish
