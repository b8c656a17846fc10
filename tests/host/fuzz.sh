#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Fuzz the parsers under ASan and UBSan. SEED picks other inputs, and SCALE multiplies their number.
# shellcheck source=tests/host/tap.sh
. "$(dirname "$0")/tap.sh"

SEED=${SEED:-1}
SCALE=${SCALE:-1}
SEEDS=$TOP/tests/fuzz/seeds
OVERLAYS=$BUILD/overlays/rpi
PATH=$BUILD/fuzz:$PATH

# fuzz RUNS INPUTS COMMAND...: as tests/fuzz/engine.c describes.
fuzz() {
	local runs accepted kept=$BUILD/fuzz/found/${FUNCNAME[1]}

	if ! FUZZ_RUNS=$(($1 * SCALE)) FUZZ_SEED=$SEED FUZZ_INPUTS=$2 "${@:3}" >totals; then
		head -n 25 output totals
		mkdir -p "$kept"
		cp ./*.dtb* input "$kept"
		echo "The input of \"${*:3}\" is in $kept."
		return 1
	fi

	# Both outcomes occur, or the inputs test little.
	read -r runs _ accepted _ <totals
	echo "# ${FUNCNAME[1]}: ${*:3:2}: $(<totals)" >&3
	((accepted * 50 > runs && accepted < runs))
}

make_seeds() {
	local soc

	[ ! -e AMLOGIC.dtb ] || return 0
	for soc in AMLOGIC ALLWINNER ROCKCHIP PI BEAGLEBONE; do
		cpp -nostdinc -undef -x assembler-with-cpp "-D$soc" "$SEEDS/boards.dts" >board.dts
		dtc -q -@ -o $soc.dtb board.dts
		dtc -q -o $soc-bare.dtb board.dts
	done
	cp "$OVERLAYS"/ledkey-{tm1637-clock,tm1638-bicolor-spi}.dtbo \
		"$BUILD/overlays/beaglebone/ledkey-tm1637.dtbo" .
}

vfd_conf() {
	make_seeds
	fuzz 3000 "$SEEDS/*.conf" ledkeyctl import -f input box.dts
	fuzz 300 "$SEEDS/*.conf" ledkeyctl import -f -t AMLOGIC.dtb input box.dts
}

text_files() {
	local encoding

	make_seeds
	for encoding in UTF-8 UTF-16 UTF-16BE UTF-32 WINDOWS-1252; do
		printf '12:34\r\n-3.5 °C\n\r1.2.3…\ré' | iconv -t $encoding >$encoding.txt
	done
	fuzz 5000 '*.txt' read-text input
}

overlay_parameters() {
	make_seeds
	printf '%s\n' clk=5 dio=0x6 rotation=180 write_only=off label=a text=12:34 >gpio.parameters
	printf '%s\n' cs=1 three_wire swap_colors=yes speed=100000 spi=on >spi.parameters
	fuzz 400 'gpio.parameters' ledkey-tree configure @:ledkey-tm1637-clock.dtbo @=
	fuzz 400 '*.parameters' ledkey-tree merge @:PI.dtb ledkey-tm1638-bicolor-spi.dtbo @=
}

trees() {
	make_seeds
	fuzz 1200 '*.dtb' ledkey-check --board input
	fuzz 500 'AM*.dtb' ledkeyctl import -f -t input "$SEEDS/plain.conf" box.dts
	fuzz 300 'AL*.dtb' ledkeyctl import -f -t input "$SEEDS/named-chip.conf" box.dts
	fuzz 300 'RO*.dtb' ledkeyctl import -f -t input "$SEEDS/modprobe.conf" box.dts
	fuzz 300 '*.dtb' ledkey-tree labels input ledkey-tm1637-clock.dtbo
	fuzz 300 '*.dtb' ledkey-tree forget input ledkey-tm1637-clock.dtbo
	fuzz 300 'PI*.dtb' ledkey-tree pin input GPIO2
}

overlays() {
	make_seeds
	fuzz 600 '*.dtbo' ledkey-tree merge @:PI.dtb input
	fuzz 400 '*clock.dtbo' ledkey-tree configure input clk=5 write_only text=1
	fuzz 300 '*.dtbo' ledkey-tree labels PI-bare.dtb input
}

echo "# SEED=$SEED SCALE=$SCALE"
exec 3>&1
for name in vfd_conf text_files overlay_parameters trees overlays; do
	check $name
done
finish
