#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The package ledkey-tools runs this when it is set up. It takes over an enabled display, and
# removes a tool that "make install" has left, which would hide the package's own.
set -euo pipefail
# shellcheck source=install/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=install/local.sh
. "$TOP/install/local.sh"

"$TOP/install/refresh.sh" || true
! grep -qs ^AUTOINSTALL= /usr/src/ledkey-[0-9]*/dkms.conf ||
	say "the driver is of an earlier release, which can stop a kernel upgrade: install ledkey-dkms too"
has_local_tool || exit 0

begin_work
service_links | while read -r link; do
	unit=$(readlink "$link")
	[[ $unit != "$LOCAL"/* ]] || ln -sf "${unit#"$LOCAL"}" "$link"
done
remove_local_tool

# The refresh points the hooks at this installer. If it could not, as without /boot, they must
# still find one.
forwarder=$LOCAL/lib/ledkey/install/refresh.sh
if grep -qsF "$forwarder" /etc/dpkg/dpkg.cfg.d/ledkey; then
	printf '#!/bin/sh\nexec %s "$@"\n' "$TOP/install/refresh.sh" | install -D /dev/stdin "$forwarder"
fi
say "removed the ledkeyctl of \"make install\"; this package takes its place"
