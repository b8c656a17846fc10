#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Copy everything that ledkey installs, from a checkout that is built. This is the one list of
# those files: "make install" and the Debian packages both start from it.
#
# usage: stage.sh FOLDER, which stands for the prefix, such as /usr
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../scripts/lib.sh"

umask 022
# Not every shell expands the tilde in DESTDIR=~/stage.
prefix=$(realpath -m -- "${1/#\~\//$HOME/}")
cd "$TOP"

# put MODE FILE PATH
put() {
	install -D -m "$1" "$2" "$prefix/$3"
}

# own_folder PATH FILE...: fill a folder that is ledkey's alone. The files keep their paths.
own_folder() {
	rm -rf "${prefix:?}/$1"
	mkdir -p "$prefix/$1"
	cp -RL --parents "${@:2}" "$prefix/$1"
	chmod -R u+w,go=u-w "$prefix/$1"
}

put 755 build/ledkeyctl/ledkeyctl bin/ledkeyctl
put 644 tools/ledkeyctl/ledkeyctl.1 share/man/man1/ledkeyctl.1
put 644 drivers/auxdisplay/ledkey/uapi/ledkey.h include/ledkey.h
put 644 packaging/ledkeyctl.bash-completion share/bash-completion/completions/ledkeyctl
put 644 packaging/99-ledkey.rules lib/udev/rules.d/99-ledkey.rules
put 644 packaging/ledkey.tmpfiles lib/tmpfiles.d/ledkey.conf
for unit in packaging/*.service; do
	put 644 "$unit" "lib/systemd/system/${unit##*/}"
done

own_folder share/doc/ledkey README.md Documentation
(cd build && own_folder share/ledkey overlays)
put 644 packaging/ledkey-clock.default share/ledkey/ledkey-clock.default

# What "ledkeyctl attach", "enable", "disable" and "uninstall" run, laid out as in a checkout.
own_folder lib/ledkey install dts-overlays scripts/{lib,compile-overlay,panels-with}.sh \
	tools/lib/parameter-list.h build/check/ledkey-{check,tree} build/overlays
rm "$prefix"/lib/ledkey/install/{install,headers,stage}.sh

# The driver, as DKMS wants it.
version=$(scripts/version.sh)
(cd install && own_folder "src/ledkey-$version" dkms)
copy_driver "$prefix/src/ledkey-$version"
sed "s/#MODULE_VERSION#/$version/" packaging/dkms.conf >"$prefix/src/ledkey-$version/dkms.conf"
chmod -R u+w,go=u-w "$prefix/src/ledkey-$version"
