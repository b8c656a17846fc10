#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Kernel upgrades under the real apt, dpkg and DKMS of Debian 12 and 13: ledkey fails none of
# them, and the new kernel gets the driver.
# group: debug
# shellcheck disable=SC2016,SC2154
# shellcheck source=tests/rig/tap.sh
. "$(dirname "$0")/../rig/tap.sh"
# shellcheck source=tests/rig/system/armbian.sh
. "$TOP/tests/rig/system/armbian.sh"

BOARDS=orangepi

# upgraded_to RELEASE: the last run of apt built the driver once, and raised no alarm.
upgraded_to() {
	next_boot_is "$1"
	same "$(cat /tmp/builds)" "$1"
	same "$said" "ledkey: building the driver for Linux $1: done"
	has_driver "$1"
}

image_is_set_up_before_its_headers() {
	offer_kernel 6.12.31 current
	runs_apt upgrade
	has "$(sed -n '/^Setting up linux-image/,$p' <<<"$output")" "Setting up linux-headers"
	upgraded_to 6.12.31-current-sunxi64
}

kernel_is_upgraded_in_place() {
	offer_kernel 6.12.31 current
	runs_apt upgrade
	upgraded_to 6.12.31-current-sunxi64
}

edge_comes_beside_current() {
	offer_kernel 6.18.1 edge
	runs_apt install linux-{image,dtb,headers}-edge-sunxi64
	upgraded_to 6.18.1-edge-sunxi64
	has_driver 6.12.31-current-sunxi64
}

driver_does_not_compile() {
	local new=7.9.0-edge-sunxi64

	offer_kernel 7.9.0 edge 'echo "core.c:1: error: no such member" && false'
	runs_apt upgrade
	next_boot_is $new
	same "$(wc -l <<<"$said")" 1
	has "$said" "Linux $new: failed, so this kernel has no ledkey driver"
	has "$(cat "${said##* }")" "error: no such member"
	has "$(ledkeyctl doctor || true)" "Linux $new has no ledkey driver: the build failed"

	# Later runs of apt neither try again nor say so again.
	pack /tmp/repo/other other 1
	runs_apt install other
	same "$said$(cat /tmp/builds)" ""
}

headers_come_late() {
	local new=7.9.1-edge-sunxi64

	offer_image 7.9.1 edge
	offer_trees 7.9.1 edge
	runs_apt upgrade
	next_boot_is $new
	same "$said" "ledkey: Linux $new has no ledkey driver: its headers are not installed"
	has "$(ledkeyctl doctor || true)" "Linux $new has no ledkey driver: its headers"
	lacks "$(ledkeyctl doctor || true)" 7.9.0

	offer_headers 7.9.1 edge
	runs_apt upgrade
	upgraded_to $new
	lacks "$(ledkeyctl doctor || true)" "has no ledkey driver"
}

disk_is_full() {
	local new=7.9.2-edge-sunxi64

	cp -a /var/lib/dkms /tmp/dkms
	mount -t tmpfs -o size=16m tmpfs /var/lib/dkms
	cp -a /tmp/dkms/. /var/lib/dkms
	mount -t tmpfs -o size=4k tmpfs /var/lib/ledkey-dkms
	fails cp /dev/zero /var/lib/dkms/filler
	fails cp /dev/zero /var/lib/ledkey-dkms/filler
	offer_kernel 7.9.2 edge
	runs_apt upgrade
	next_boot_is $new
	has "$said" "ledkey: Linux $new has no ledkey driver: /var/lib/dkms has less than"

	# The next start makes up for it.
	umount /var/lib/dkms /var/lib/ledkey-dkms
	run_kernel $new
	run_units ExecStart
	has_driver $new
	same "$(tail -n 1 /tmp/calls)" "udevadm trigger"
}

# A tarball replaces the modules behind the back of DKMS, which still lists ours as installed.
kernel_comes_without_a_package() {
	rm -r "/lib/modules/$release/updates"
	depmod "$release"
	run_units ExecStart
	has_driver "$release"

	: >/tmp/builds
	run_units ExecStart
	same "$(cat /tmp/builds)" ""
}

# life packages|make display|no-display
life() {
	local step

	be_armbian
	if [ "$1" = packages ]; then
		make deb
		# On a board without headers, they come in the same run of apt.
		dpkg --remove linux-headers-current-sunxi64
		offer_headers 6.12.30 current
		runs_apt install ./build/ledkey-*.deb linux-headers-current-sunxi64
	else
		make install
	fi
	has_driver "$release"
	[ "$2" != display ] || ledkeyctl enable tm1637 clk=PC6 dio=PC8

	for step in image_is_set_up_before_its_headers kernel_is_upgraded_in_place \
		edge_comes_beside_current driver_does_not_compile headers_come_late disk_is_full \
		kernel_comes_without_a_package; do
		echo "== $step"
		$step
		[ "$2" != display ] || grep -x user_overlays=ledkey-tm1637 "$config"
	done
}

# debian VERSION FUNCTION [ARGUMENT...]
debian() {
	DEBIAN=$1 on "${@:2}"
}

check debian 12 life packages no-display
check debian 13 life packages no-display
finish
