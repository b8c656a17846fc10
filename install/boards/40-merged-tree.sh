# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Images whose boot script applies no overlays and loads the tree that FDT= names, such as
# ophub's for TV boxes. They get a merged tree, to which the user switches by hand.

HEADERS_ADVICE="unpack the headers that come with this kernel, and try again"

detect() {
	BOOT_CONFIG=/boot/uEnv.txt
	[ -f $BOOT_CONFIG ] || return

	# The boot may have been switched to the merged tree already.
	ORIGINAL_FDT=$(env_value FDT <$BOOT_CONFIG | sed 's/-ledkey\.dtb$/.dtb/')
	MERGED_FDT=${ORIGINAL_FDT%.dtb}-ledkey.dtb
	MERGED_TREE=$(linux_path "$MERGED_FDT") OVERLAY_DIR=${MERGED_TREE%/*}
	[ -n "$ORIGINAL_FDT" ]
}

linux_path() {
	local path=${1#/}

	echo "/boot/${path#boot/}"
}

boot_tree() {
	linux_path "$ORIGINAL_FDT"
}

check_board() {
	[ -f "$(boot_tree)" ] || refuse "$(boot_tree), which $BOOT_CONFIG names, is missing."
}

without_ledkey() {
	cat "$BOOT_CONFIG"
}

own_overlays() { :; }
other_overlays() { :; }

how_to_undo() {
	echo "set FDT=$ORIGINAL_FDT"
}
