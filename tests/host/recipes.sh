#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The recipes that need more than the usual guest has. The rest are in test-recipes.c.
# group: debug
# shellcheck source=tests/host/tap.sh
. "$(dirname "$0")/tap.sh"

# python_in_a_guest KERNEL: on both, as an input event's size depends on the word size.
python_in_a_guest() {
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
	INITRD=$PWD/initrd guest_passes "$1" python from_python
}

check python_in_a_guest 6.12-arm64
check python_in_a_guest 6.1-armhf
finish
