#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The README's steps on QEMU's Raspberry Pi 3, with the Pi's own GPIO driver and
# no simulator. What the chip would show is decoded from the register writes,
# up to the display-off at power-off.
# group: stock
# shellcheck source=tests/rig/tap.sh
. "$(dirname "$0")/../rig/tap.sh"

shipped_overlay_shows_1234() {
	local node kernel=$BUILD/kernels/6.12-arm64 qemu

	cp "$kernel"/deb/usr/lib/linux-image-*/broadcom/bcm2837-rpi-3-b.dtb pi.dtb
	# QEMU does not emulate these well enough to boot.
	for node in usb@7e980000 mmc@7e202000 serial@7e201000/bluetooth; do
		fdtput -r pi.dtb /soc/$node
	done
	fdtput -t s pi.dtb /aliases serial0 /soc/serial@7e201000
	fdtoverlay -i pi.dtb -o merged.dtb "$BUILD/overlays/rpi/ledkey-cms1628.dtbo"

	timeout 200 qemu-system-aarch64 -M raspi3b -display none -monitor none -serial file:console \
		-kernel "$kernel/Image" -dtb merged.dtb -initrd "$BUILD/guest/6.12-arm64/initrd" \
		-append "$KERNEL_ARGS loglevel=5 maxcpus=1 job=readme" \
		-trace memory_region_ops_write -D trace &
	qemu=$!

	# This board does not power off.
	until grep -qs 'reboot: ' console || ! kill -0 $qemu; do sleep 0.5; done
	kill $qemu || true
	wait $qemu || true

	has "$(cat console)" "guest: exit 0"
	fails grep -E 'WARNING:|BUG:|Oops' console
	same "$(python3 -B "$TOP/tests/driver/decode-pi.py" <trace)" \
		"mode 00, control 8a, RAM 06 00 5b 00 4f 00 66 00 00 00 00 00 00 00, at last 80"
}

check shipped_overlay_shows_1234
finish
