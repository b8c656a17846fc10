#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "make uninstall". The boot configuration changes first, so that it never names
# an overlay that is gone: U-Boot would stop at that.
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../scripts/lib.sh"
# shellcheck source=install/board.sh
. "$TOP/install/board.sh"

find_board
need_root

if [ ! -e "$MANIFEST" ] && ! grep -q "^$END_MARK" "$BOOT_CONFIG"; then
	say "nothing is installed"
	remove_from_dkms
	exit 0
fi

disable_config "$BOOT_CONFIG"
say "took the overlay out of $BOOT_CONFIG"
[ ! -e "$BOOT_CONFIG.ledkey-backup" ] ||
	say "it has other changes since the install, so $BOOT_CONFIG.ledkey-backup is kept"

if ! is_packaged ledkey-tools; then
	systemctl disable --now ledkey-clock.service 2>/dev/null || true
	groupdel ledkey 2>/dev/null || true
fi

remove_from_dkms
if [ -e "$MANIFEST" ]; then
	while read -r file; do
		name=$(basename "$file" .dtbo)
		if [[ $file == *.dtbo ]] && grep -Eq "^[^#]*$name(\.dtbo|,|[[:space:]]|$)" "$BOOT_CONFIG"; then
			say "kept $file, which a line of your own in $BOOT_CONFIG names"
		else
			rm -f "$file"
		fi
	done <"$MANIFEST"
	rm -r "${MANIFEST%/*}"
fi
say "removed the module, the overlays, the tool, the udev rule and the group"

echo
echo "Packages that apt installed are kept. Reboot to free the pins."
