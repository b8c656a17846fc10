#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Keeps ledkey's display in step with the kernel. "ledkeyctl disable" removes this file.

# The folder's name tells the step. Standard input and output may be debconf's.
step=$(basename "$(dirname "$0")" .d)
[ ! -x '@REFRESH@' ] || '@REFRESH@' "$step" </dev/null >&2
exit 0
