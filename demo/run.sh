#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# usage: run.sh CHIP[,CHIP...]
set -euo pipefail
# shellcheck source=tests/rig/lib.sh
. "$(dirname "$0")/../tests/rig/lib.sh"

say "booting Linux 6.12 for arm64"
if [ -t 0 ] && [ -t 1 ]; then
	# The guest's serial console does not know its size. Some terminals say 0.
	read -r rows columns < <(stty size)
	[ "$rows" -gt 0 ] || rows=24 columns=80
	boot 6.12-arm64 real demo "chip=$1" interactive=1 "TERM=${TERM:-vt100}" \
		"rows=$rows" "columns=$columns"
else
	boot 6.12-arm64 counted demo "chip=$1" </dev/null | console_output
fi
