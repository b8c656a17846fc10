#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "make uninstall". The boot configuration changes first, so that it never names
# a file that is gone: with extlinux or FDT=, the boot can stop at that.
set -euo pipefail
# shellcheck source=install/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=install/board.sh
. "$TOP/install/board.sh"

files=()
# The files to remove, and those that the boot goes on using.
unused=()
used=()

sort_files() {
	local lines file

	lines=$(users_lines)
	[ ! -e "$MANIFEST" ] || mapfile -t files <"$MANIFEST"
	for file in "${files[@]}"; do
		if is_named "$file" "$lines"; then
			used+=("$file")
		else
			unused+=("$file")
		fi
	done
}

remove_tools() {
	systemctl disable --now ledkey-clock.service 2>/dev/null || true
	groupdel ledkey 2>/dev/null || true
	if clock_options_are_unedited; then
		rm "$CLOCK_OPTIONS"
	elif [ -e "$CLOCK_OPTIONS" ]; then
		say "kept your $CLOCK_OPTIONS"
	fi
}

find_board
need_root

if [ ! -e "$MANIFEST" ] && ! has_marks; then
	say "nothing is installed"
	remove_from_dkms
	exit 0
fi

sort_files
for file in "${used[@]}"; do
	[[ $file == "$STATE"/* ]] ||
		say "keeping $file, which a line of your own in $BOOT_CONFIG or its includes" \
			"names. The board still boots, and that display stays dark."
done

if [ -z "$MERGED_TREE" ]; then
	disable_config
	say "took the overlay out of $BOOT_CONFIG"
	[ ! -e "$BOOT_CONFIG.ledkey-backup" ] ||
		say "it has other changes since the install, so $BOOT_CONFIG.ledkey-backup is kept"
elif [ ${#used[@]} -gt 0 ]; then
	say "to be rid of it, $(how_to_undo) in $BOOT_CONFIG, and then delete it"
fi

is_packaged ledkey-tools || remove_tools
remove_from_dkms
rm -f "${unused[@]}"
for file in "${unused[@]}"; do
	[[ $file != "$OVERLAY_DIR"/*.dtbo ]] || remove_copies "$file"
done
rm -rf "$STATE"
say "removed the module, the overlays, the tool, the udev rule and the group"

echo
echo "Packages that apt installed are kept. The pins are free from the next boot on."
