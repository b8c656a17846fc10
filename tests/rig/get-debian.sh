#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Make build/debian/VERSION.tar, unless it is there: a small system with that Debian's own apt,
# dpkg and DKMS, in which ledkey can be built and installed.
#
# usage: get-debian.sh 12|13 [COMMAND-THAT-GIVES-ROOT...]
set -euo pipefail
# shellcheck source=tests/rig/lib.sh
. "$(dirname "$0")/lib.sh"

archive=$BUILD/debian/$1.tar
case $1 in
12) suite=bookworm ;;
13) suite=trixie ;;
*) die "unknown Debian '$1'" ;;
esac

mkdir -p "${archive%/*}"
exec 8>"$archive.lock"
flock 8
[ ! -e "$archive" ] || exit 0

say "making a small Debian $1"
debian_sources $suite "$(dpkg --print-architecture)" >"$archive.list"
apt-config dump Acquire::http Acquire::https >"$archive.conf"
quietly "$archive.log" "${@:2}" mmdebstrap --variant=apt --format=tar --aptopt="$archive.conf" \
	--aptopt='Acquire::Retries 3' --dpkgopt=force-unsafe-io \
	--dpkgopt='path-exclude=/usr/share/locale/*' --dpkgopt='path-exclude=/usr/share/man/*/*' \
	--include="adduser git mount $("$TOP/scripts/setup.sh" --list board deb | xargs)" \
	$suite "$archive.new" "$archive.list"
mv "$archive.new" "$archive"
