#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "make deb" in a clone, dpkg and DKMS in a sandbox, and the result in the guests.
# group: debug
# shellcheck source=tests/host/tap.sh
. "$(dirname "$0")/tap.sh"
# shellcheck source=tests/host/sandbox.sh
. "$TOP/tests/host/sandbox.sh"

build_and_install() {
	local kernel began=$SECONDS

	make deb
	echo $((SECONDS - began)) >/out/seconds
	same "$(git status --porcelain --untracked-files=no)" ""
	cp build/*.deb /out
	cd / || return
	rm -r /clone

	for kernel in 6.12-arm64 6.1-armhf; do
		add_kernel $kernel
		add_headers $kernel
	done
	# The arm64 headers name their own compiler.
	export CROSS_COMPILE=arm-linux-gnueabihf-
	dpkg -i /out/ledkey-*.deb
	for kernel in 6.12-arm64 6.1-armhf; do
		dkms install "ledkey/$(dpkg-query -W -f '${Version}' ledkey-dkms)" -k "$(release_of $kernel)"
		cp /lib/modules/"$(release_of $kernel)"/updates/dkms/ledkey.ko* /out/$kernel.ko
		ls /lib/modules/"$(release_of $kernel)"/updates/dkms/ledkey-{spi,i2c}.ko*
	done

	getent group ledkey
	has "$(ledkeyctl --version)" "ledkeyctl $(dpkg-query -W -f '${Version}' ledkey-tools)"
	test -e /usr/share/man/man1/ledkeyctl.1.gz || dpkg -L ledkey-tools | grep ledkeyctl.1.gz
	test -e /usr/share/ledkey/overlays/beaglebone/ledkey-tm1638-8key.dtbo
	test -e /usr/share/ledkey/overlays/rpi/ledkey-tm1638-8key-spi.dtbo
	has "$(dpkg-query -W -f '${Conffiles}' ledkey-tools)" /etc/default/ledkey-clock
	test -e /lib/systemd/system/ledkey-clock.service
	same "$(find /etc/systemd -name 'ledkey*')" ""
	cp /lib/udev/rules.d/99-ledkey.rules /out

	dpkg --purge ledkey-dkms ledkey-tools
	same "$(dkms status ledkey)$(find /lib/modules /usr/src -name 'ledkey*')" ""
}

# Built once for all the tests, even if that fails.
packages() {
	[ ! -e 99-ledkey.rules ] || return 0
	[ ! -e script ] || { echo "the packages failed in an earlier test"; return 1; }
	sandbox build_and_install
}

built_in_under_a_minute() {
	packages
	test "$(cat seconds)" -lt 60
}

lintian_clean() {
	packages
	lintian --allow-root --fail-on error,warning ledkey-*.deb
}

dkms_module_runs() {
	packages
	"$TOP/tests/rig/make-initrd.sh" "$1" initrd "$1.ko"
	INITRD=$PWD/initrd guest_passes "$1" main '@(every_key|starts_blank*|autoloads*)/sm1728'
}

# With Debian's own udev.
udev_autoloads_and_grants_the_group() {
	local udev=$BUILD/userland/udev

	packages
	if [ ! -e "$udev/.ready" ]; then
		"$TOP/tests/rig/fetch-debs.sh" bookworm arm64 "$udev" udev libacl1 libblkid1 libc6 libcap2 \
			libkmod2 liblzma5 libpcre2-8-0 libselinux1 libssl3 libzstd1
		rm -rf "${udev:?}"/usr/share "${udev:?}"/usr/lib/*/gconv
		touch "$udev/.ready"
	fi

	cp -a "$udev" extra
	cp 99-ledkey.rules extra/lib/udev/rules.d
	mkdir -p extra/usr/bin extra/etc
	ln -s /bin/busybox extra/usr/bin/find
	printf '%s\n' root:x:0: input:x:101: ledkey:x:102: >extra/etc/group
	"$TOP/tests/rig/make-initrd.sh" 6.12-arm64 initrd 6.12-arm64.ko
	(cd extra && find . | cpio -o -H newc -R 0:0 --quiet) >>initrd
	INITRD=$PWD/initrd guest_passes 6.12-arm64 udev ''
}

check built_in_under_a_minute
check lintian_clean
check dkms_module_runs 6.12-arm64
check dkms_module_runs 6.1-armhf
check udev_autoloads_and_grants_the_group
finish
