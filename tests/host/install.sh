#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "make install" and "make uninstall", in a sandbox dressed as each board. Only
# uname and apt-get are stand-ins: DKMS really builds the module.
# group: debug
# shellcheck source=tests/host/tap.sh
. "$(dirname "$0")/tap.sh"
# shellcheck source=tests/host/sandbox.sh
. "$TOP/tests/host/sandbox.sh"

# dress_as COMPATIBLE KERNEL BOOT-FILE CONTENTS
dress_as() {
	release=$(release_of "$2") config=$3
	mkdir -p /sys/firmware/devicetree/base "${config%/*}/overlays"
	printf '%b' "$1" >/sys/firmware/devicetree/base/compatible
	printf '%b' "$4" >"$config"

	add_kernel "$2"
	stub uname "[ \"\$1\" = -r ] && echo $release || exec /bin/uname \"\$@\""
	stub apt-get "case \"\$*\" in *linux-headers-$release)
		ln -s /kernels/$2/build /lib/modules/$release/build ;; esac"
	before=$(snapshot)
}

snapshot() {
	find /boot /usr/local/bin /usr/local/share/man /usr/local/lib/systemd /etc/udev /usr/src \
		/lib/firmware /var/lib/ledkey /lib/modules/*/updates -type f -path '*ledkey*' \
		2>/dev/null | sort || true
	getent group ledkey || true
	cksum "$config"
}

dress_as_pi() {
	dress_as 'raspberrypi,4-model-b\0brcm,bcm2711\0' 6.12-arm64 "$1" \
		'dtparam=audio=on\r\n[cm4]\r\notg_mode=1\r\n'
}

expect_installed() {
	has "$(dkms status ledkey)" "$release"
	has "$(modprobe -S "$release" --show-depends 'of:NledkeyT(null)Ctitanmec,tm1637')" \
		updates/dkms/ledkey.ko
	has "$(/usr/local/bin/ledkeyctl --help)" usage
	test -e /usr/local/share/man/man1/ledkeyctl.1
	test -e /etc/udev/rules.d/99-ledkey.rules
	test -e /usr/local/lib/systemd/system/ledkey-clock.service
	same "$(find /etc/systemd -name 'ledkey*')" ""
	getent group ledkey
	same "$(git status --porcelain --ignored)" ""
}

expect_undone() {
	make uninstall
	same "$(snapshot)" "$before"
	same "$(dkms status ledkey)" ""
}

on_a_pi() {
	local output after

	dress_as_pi /boot/firmware/config.txt
	output=$(make install OVERLAY=tm1637-clock PARAMS=clk=5,dio=6 2>&1) || { echo "$output"; false; }
	has "$output" "installed linux-headers-$release"
	has "$output" "Reboot, then"
	expect_installed
	test -e /boot/firmware/overlays/ledkey-tm1637-clock.dtbo
	has "$(cat "$config")" $'[all]\r\ndtoverlay=ledkey-tm1637-clock,clk=5,dio=6\r\n'

	after=$(snapshot)
	mkdir -p /sys/module/ledkey
	output=$(make install OVERLAY=tm1637-clock PARAMS=clk=5,dio=6 2>&1)
	has "$output" "already enabled"
	has "$output" "No reboot is needed"
	same "$(snapshot)" "$after"

	expect_undone
	has "$(make uninstall 2>&1)" "nothing is installed"
}

own_overlay_on_an_older_pi() {
	dress_as_pi /boot/config.txt
	# A second kernel, as after an upgrade; it is the same one under another name.
	cp -r "/lib/modules/$release" /lib/modules/9.0-arm64
	ln -s /kernels/6.12-arm64/build /lib/modules/9.0-arm64/build
	sed -n '/^\/dts-v1/,/^```/p' Documentation/panels.md | sed '$d' >/tmp/front.dts
	printf '%s\r\n' '# ledkey begin' dtoverlay=ledkey-fd628,clk=5 '# ledkey end' >>"$config"
	has "$(make install OVERLAY=/tmp/front.dts 2>&1)" 'replaces "dtoverlay=ledkey-fd628,clk=5"'
	has "$(dkms status ledkey)" 9.0-arm64
	has "$(cat "$config")" dtoverlay=ledkey-front
	has "$(fdtdump /boot/overlays/ledkey-front.dtbo 2>&1)" fd628
	expect_undone
}

on_a_beaglebone() {
	local overlay=/lib/firmware/ledkey-cms1628.dtbo

	dress_as 'ti,am335x-bone-black\0ti,am335x-bone\0ti,am33xx\0' 6.1-armhf /boot/uEnv.txt \
		'uname_r=6.1\nuboot_overlay_addr4=other.dtbo\n'
	has "$(make install OVERLAY=cms1628 PARAMS=clk=5 2>&1 || true)" 'has no parameter "clk"'

	# Only DKMS's build is a cross build here.
	stub dkms 'CROSS_COMPILE=arm-linux-gnueabihf- exec /usr/sbin/dkms "$@"'
	make install OVERLAY=cms1628 PARAMS='grids=7,label=front,transposed'
	expect_installed
	has "$(cat "$config")" $'enable_uboot_overlays=1\nuboot_overlay_addr5='$overlay
	same "$(for name in num-grids label transposed; do
		fdtget $overlay /fragment@0/__overlay__/ledkey $name; done | xargs)" "7 front"
	expect_undone
}

refuses() {
	local message=$1 output

	shift
	output=$(make install "$@" 2>&1) && return 1
	has "$output" "$message"
	same "$(snapshot)" "$before"
	test ! -e "/lib/modules/$release/build"
}

mistakes_change_nothing() {
	dress_as_pi /boot/firmware/config.txt
	refuses 'tm1638-8key'
	refuses 'not "tm9999"' OVERLAY=tm9999
	refuses 'cannot read none.dts' OVERLAY=none.dts
	refuses 'has no parameter "stb"' OVERLAY=tm1637 PARAMS=stb=3
	refuses '"clk=99" is not valid' OVERLAY=tm1637 PARAMS=clk=99
	refuses '"rotation=90" is not valid' OVERLAY=tm1637 PARAMS=rotation=90
	refuses '"speed=100" is not valid' OVERLAY=tm1637 PARAMS=speed=100
	refuses 'the same pin' OVERLAY=tm1638-bicolor PARAMS=clk=22

	stub id 'echo 1000'
	refuses 'use sudo' OVERLAY=tm1637
	printf 'ti,am335x-pocketbeagle\0ti,am335x-bone\0' >/sys/firmware/devicetree/base/compatible
	refuses 'neither a Raspberry Pi nor a BeagleBone (ti,am335x-pocketbeagle' OVERLAY=tm1637
}

for name in on_a_pi own_overlay_on_an_older_pi on_a_beaglebone mistakes_change_nothing; do
	check sandbox $name
done
finish
