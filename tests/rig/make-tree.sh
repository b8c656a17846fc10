#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Build a guest's device tree: QEMU's own, the simulator, and every test case.
#
# usage: make-tree.sh ARCH CPUS OUTPUT OVERLAY...
set -euo pipefail
# shellcheck source=tests/rig/lib.sh
. "$(dirname "$0")/lib.sh"

qemu_machine "$1" "$2"
output=$3
shift 3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

quietly "$work/log" "${QEMU[@]}" -M "dumpdtb=$work/virt.dtb"
{
	dtc -q -I dtb -O dts "$work/virt.dtb"
	printf '#include "%s"\n' "$TOP"/tests/rig/tree/cases.dtsi "$TOP"/tests/rig/tree/cases/*.dtsi |
		cpp -nostdinc -undef -x assembler-with-cpp -I "$TOP/dts-overlays"
} | dtc -q -@ -I dts -O dtb -o "$work/tree.dtb"

mkdir -p "$(dirname "$output")"
python3 -B "$TOP/tests/rig/tree/add-cases.py" "$work/tree.dtb" "$output" "$@"
