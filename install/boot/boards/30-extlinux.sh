# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Boards that boot by extlinux.conf: Armbian's TV boxes, BeaglePlay, BeagleY-AI and more.
# U-Boot looks for that file before any boot script.

# shellcheck source=install/boot/extlinux-boards.sh
. "$TOP/install/boot/extlinux-boards.sh"

detect() {
	detect_extlinux
}
