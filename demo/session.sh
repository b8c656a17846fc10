#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The demo inside the guest. The kernel command line sets $chip and $interactive,
# and with that $rows and $columns.
# shellcheck disable=SC2154

demo play "$chip" || exit
[ "$interactive" = 1 ] || exit 0

mkdir /dev/pts
mount -t devpts pts /dev/pts
demo live "$chip" "$rows" "$columns"
