#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# /packaging: the clock's unit, and the file that has its options.
set -euo pipefail

install -D -t "$1/packaging" "$(dirname "$0")"/../../../../packaging/ledkey-clock.*
