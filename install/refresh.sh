#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The hooks on users' boards name this path, so it must stay.
exec "${0%/*}/boot/refresh.sh" "$@"
