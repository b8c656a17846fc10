#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Pack a guest's root file system.
#
# usage: make-initrd.sh KERNEL OUTPUT [LEDKEY.KO]
set -euo pipefail
# shellcheck source=tests/rig/lib.sh
. "$(dirname "$0")/lib.sh"

kernel_info "$1"
userland=$BUILD/userland/$DEB_ARCH
built=$BUILD/guest/$1/modules
root=$(mktemp -d)
trap 'rm -rf "$root"' EXIT

cp -r "$KERNEL_DIR/root/." "$root"
chmod 755 "$root"
mkdir "$root"/{bin,dev,etc,proc,sys}
mkdir -m 1777 "$root/tmp"
cp "$userland/bin/busybox" "$userland"/bin-guest/* "$userland/tool/ledkeyctl" "$root/bin"
ln -s busybox "$root/bin/sh"
install -m 755 "$TOP/tests/rig/guest/init" "$root/init"
cp "$TOP/demo/profile" "$root/etc"
install -D -t "$root/demo" "$TOP/demo/session.sh"

modules=$(echo "$root"/lib/modules/*)
cp "$built"/driver/ledkey*.ko "$modules"
[ -z "${3:-}" ] || cp "$3" "$modules/ledkey.ko"
cp "$built/sim/ledkey-sim.ko" "$modules"
[ "$1" != debug ] || cp "$built/linedisp/linedisp-reference.ko" "$modules"
"${CROSS_COMPILE}strip" --strip-debug "$modules"/ledkey*.ko
PATH=$PATH:/sbin depmod -b "$root" "${modules##*/}"

# Each of these adds the files of some tests. It gets the root and the kernel's name.
for script in "$TOP"/tests/rig/guest/files/*.sh; do
	"$script" "$root" "$1"
done

(cd "$root" && find . | cpio -o -H newc -R 0:0 --quiet) >"$2"
