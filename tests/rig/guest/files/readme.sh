#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The README's own lines, for a guest to run as root: /readme.sh loads the module,
# and each line of /readme-texts shows a text.
set -euo pipefail

readme=$(dirname "$0")/../../../../README.md

sed -n '/^sudo insmod/,/^```/p' "$readme" | sed '$d; s/\bsudo //' >"$1/readme.sh"
grep -E '^(echo .*/message|ledkeyctl text )' "$readme" | sed 's/\bsudo //' >"$1/readme-texts"
