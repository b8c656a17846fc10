#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Build the driver and the test modules for one kernel.
#
# usage: build-modules.sh KERNEL FOLDER
set -euo pipefail
# shellcheck source=tests/rig/lib.sh
. "$(dirname "$0")/lib.sh"

kernel=$1 out=$(realpath -m "$2")
test_modules=(sim) options=()
if [ "$kernel" = debug ]; then
	test_modules+=(driver/linedisp)
	options=(CONFIG_LEDKEY_KUNIT_TEST=m)
fi

say "building the modules for $kernel"
copy_driver "$out/driver"
kernel_make "$kernel" "$out/driver" "${options[@]}"

for name in "${test_modules[@]}"; do
	cp -pur "$TOP/tests/$name" "$out"
	kernel_make "$kernel" "$out/${name##*/}"
done
