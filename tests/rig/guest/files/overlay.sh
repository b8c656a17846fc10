#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# /ledkey-tm1637.dtbo: a compiled overlay, for "ledkeyctl attach".
set -euo pipefail

cp "$(dirname "$0")/../../../../build/overlays/rpi/ledkey-tm1637.dtbo" "$1"
