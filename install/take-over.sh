#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The package ledkey-tools runs this when it is set up. It takes over an enabled display, and
# removes a tool that "make install" has left, which would hide the package's own.
set -euo pipefail
# shellcheck source=install/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=install/local.sh
. "$TOP/install/local.sh"

# The hooks must name this installer before the other one goes.
"$TOP/install/refresh.sh" || true
has_local_tool || exit 0

begin_work
clock_links | while read -r link; do
	unit=$(readlink "$link")
	[[ $unit != "$LOCAL"/* ]] || ln -sf "${unit#"$LOCAL"}" "$link"
done
remove_local_tool
say "removed the ledkeyctl of \"make install\"; this package takes its place"
