#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Copy the installer from a built checkout, so that "ledkeyctl enable" and the hooks need none.
#
# usage: install-lib.sh FOLDER
set -euo pipefail

mkdir -p "$1"
folder=$(realpath "$1")
cd "$(dirname "$0")/.."

files=(install dts-overlays scripts/{lib,compile-overlay,panels-with}.sh build/check/ledkey-{check,tree})
# Only a Raspberry Pi and a BeagleBone need these.
[ ! -d build/overlays ] || files+=(build/overlays)
cp -RL --parents "${files[@]}" "$folder"
rm "$folder"/install/{install,install-lib,uninstall}.sh
chmod -R u+w,go=u-w "$folder"
