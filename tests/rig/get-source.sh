#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Unpack the newest kernel's source in build/linux. It gives the debug kernel,
# the boards' device trees, checkpatch.pl and the line-display core.
set -euo pipefail
# shellcheck source=tests/rig/lib.sh
. "$(dirname "$0")/lib.sh"

fetch=("$TOP/tests/rig/fetch-debs.sh" trixie-backports "$(dpkg --print-architecture)" "$BUILD/deb")

rm -rf "$BUILD/linux" "$BUILD/deb"
"${fetch[@]}" linux-source-7.3 || {
	say "7.3 has left the archive, so its successor is used"
	"${fetch[@]}" linux-source/linux-source-
}

say "unpacking the kernel source"
mkdir "$BUILD/linux"
tar -xf "$BUILD"/deb/usr/src/linux-source-*.tar.xz -C "$BUILD/linux" --strip-components=1
rm -r "$BUILD/deb"
touch "$BUILD/linux/.unpacked"
