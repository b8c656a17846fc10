#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The demo inside the guest. The kernel command line sets $chip and $interactive.
# shellcheck disable=SC2154

demo play "$chip" || exit
[ "$interactive" != 1 ] || setsid cttyhack sh -l || true
