#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The recipes of the manual, in a guest that also has Python.
# group: debug
# shellcheck source=tests/rig/tap.sh
. "$(dirname "$0")/../rig/tap.sh"

recipes_work() {
	local python=$BUILD/userland/arm64/python

	if [ ! -e "$python/.ready" ]; then
		"$TOP/tests/rig/fetch-debs.sh" bookworm arm64 "$python" python3.11-minimal \
			libpython3.11-minimal libc6 libgcc-s1 libexpat1 zlib1g
		rm -rf "${python:?}/usr/share" "$python"/usr/lib/*/gconv
		touch "$python/.ready"
	fi

	# The kernel unpacks one archive after the other.
	cp "$BUILD/guest/6.12-arm64/initrd" initrd
	(cd "$python" && find . -mindepth 1 | cpio -o -H newc -R 0:0 --quiet) >>initrd
	INITRD=$PWD/initrd guest_passes 6.12-arm64 recipes ''
}

check recipes_work
finish
