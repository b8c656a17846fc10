#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The Raspberry Pi's overlays, as its dtoverlay command gives them to a running kernel.
# group: stock
# shellcheck source=tests/rig/tap.sh
. "$(dirname "$0")/../rig/tap.sh"

# running_tree BOARD okay|disabled: set "spi" to SPI0's path, and give that bus this status.
running_tree() {
	[ -e "$1.dtb" ] || "$TOP/tests/rig/board-tree.sh" "$1" "$1.dtb"
	spi=$(fdtget "$1.dtb" /__symbols__ spi0)
	cp "$1.dtb" running.dtb
	fdtput -t s running.dtb "$spi" status "$2"
}

# dtoverlay FILE PARAMETER...
dtoverlay() {
	python3 -B "$TOP/tests/rig/tree/run-time.py" running.dtb "$@"
}

# applies BOARD okay|disabled NAME PARAMETER...
applies() {
	running_tree "$1" "$2"
	dtoverlay "$BUILD/overlays/rpi/ledkey-$3.dtbo" "${@:4}"
}

# takes_only_its_chip_select CS OTHER
takes_only_its_chip_select() {
	running_tree pi4 okay
	python3 -B "$TOP/tests/rig/tree/fdt.py" "$BUILD/overlays/rpi/ledkey-max7219-fc16-spi.dtbo" \
		set.dtbo "cs=$1" chips=16
	fdtoverlay -i running.dtb -o merged.dtb set.dtbo
	"$BUILD/check/ledkey-check" --board merged.dtb
	same "$(fdtget -d okay merged.dtb "$spi/spidev@$1" status "$spi/spidev@$2" status \
		"$spi/ledkey@$1" num-chips)" $'disabled\nokay\n16'
}

# refused MESSAGE NODES: an overlay that puts these nodes on SPI0
refused() {
	running_tree pi4 okay
	dtc -q -@ -o own.dtbo <<<"/dts-v1/; /plugin/; &spi0 { $2 };"
	fails dtoverlay own.dtbo 2>said
	has "$(<said)" "$1"
}

rules_can_refuse() {
	refused "has a phandle already" 'off: spidev@0 { status = "disabled"; };'
	refused "spidev@0 still has" 'ledkey@0 { reg = <0>; }; spidev@0 { status = "disabled"; };'
	refused "#size-cells cannot change" '#size-cells = <1>;'
}

check applies pi4 okay tm1638-8key-spi
check applies pi4 disabled tm1638-8key-spi
check applies pi5 okay max7219-fc16-spi cs=1
check applies pi4 okay tm1650-i2c
check applies pi4 okay cms1628 clk=5
check takes_only_its_chip_select 0 1
check takes_only_its_chip_select 1 0
check rules_can_refuse
finish
