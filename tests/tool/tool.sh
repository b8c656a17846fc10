#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The recipes, and the slower guest tests of ledkeyctl. Their guest also has Python.
# group: debug
# shellcheck source=tests/rig/tap.sh
. "$(dirname "$0")/../rig/tap.sh"

slow_guest_tests() {
	local python

	kernel_info "$1"
	python=$BUILD/userland/$DEB_ARCH/python
	if [ ! -e "$python/.ready" ]; then
		"$TOP/tests/rig/fetch-debs.sh" bookworm "$DEB_ARCH" "$python" python3.11-minimal \
			libpython3.11-minimal libc6 libgcc-s1 libexpat1 zlib1g
		rm -rf "${python:?}/usr/share" "$python"/usr/lib/*/gconv
		touch "$python/.ready"
	fi

	# The kernel unpacks one archive after the other.
	cp "$BUILD/guest/$1/initrd" initrd
	(cd "$python" && find . -mindepth 1 | cpio -o -H newc -R 0:0 --quiet) >>initrd
	INITRD=$PWD/initrd guest_passes "$1" tool ''
}

check slow_guest_tests 6.12-arm64
check slow_guest_tests 6.1-armhf
finish
