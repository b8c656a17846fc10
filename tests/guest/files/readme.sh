#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# /readme.sh: the README's own lines for loading the module, to be run as root.
set -euo pipefail

sed -n '/^sudo insmod/,/^```/p' "$(dirname "$0")/../../../README.md" |
	sed '$d; s/\bsudo //' >"$1/readme.sh"
