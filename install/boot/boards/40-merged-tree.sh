# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Images whose boot script applies no overlays and loads the tree that FDT= names, such as
# ophub's for TV boxes.

# shellcheck source=install/boot/formats/fdt-line.sh
. "$TOP/install/boot/formats/fdt-line.sh"

MERGES=1
HEADERS_ADVICE="unpack the headers that come with this kernel, and try again"

detect() {
	BOOT_CONFIG=/boot/uEnv.txt OVERLAY_DIR=/boot/ledkey
	[[ -f $BOOT_CONFIG && -n $(original_fdt) ]]
}

check_board() {
	[[ $(boot_trees) != "$OVERLAY_DIR"/* ]] ||
		refuse "FDT= in $BOOT_CONFIG names a merged tree, and the comment with the original" \
			"is gone. Set the line to the box's own tree first."
}
