#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# /bin/box-icons: the script on the page for TV boxes.
set -euo pipefail

sed -n '/^#!\/bin\/sh/,/^```/p' "$(dirname "$0")/../../../../Documentation/tv-boxes.md" |
	sed '$d' | install -m 755 /dev/stdin "$1/bin/box-icons"
