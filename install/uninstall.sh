#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "make uninstall": disable the display, then remove the modules and the tools.
set -euo pipefail
# shellcheck source=install/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=install/boot/switch.sh
. "$TOP/install/boot/switch.sh"
# shellcheck source=install/module.sh
. "$TOP/install/module.sh"

remove_tools() {
	local link

	for link in /etc/systemd/system/*.wants/ledkey-clock{,@*}.service; do
		[ ! -L "$link" ] || systemctl disable --now "${link##*/}" 2>/dev/null || rm "$link"
	done
	systemctl stop 'ledkey-clock*.service' 2>/dev/null || true
	rm -rf /run/ledkey
	groupdel ledkey 2>/dev/null || true
	if clock_options_are_unedited; then
		rm "$CLOCK_OPTIONS"
	elif [ -e "$CLOCK_OPTIONS" ]; then
		say "kept your $CLOCK_OPTIONS"
	fi
}

find_board
need_root

if [[ ! -e $MANIFEST && ! -d $LOCAL_LIB && -z $(own_entries) ]]; then
	say "nothing is installed"
	remove_from_dkms
	exit 0
fi

"$TOP/install/boot/disable.sh"
is_packaged ledkey-tools || remove_tools
remove_from_dkms
# The overlays that are still listed are those that a line of the user's names.
manifest | sed -E '/\.dtbo?$/d' | xargs -d '\n' rm -f
rm -rf "$STATE" "$LOCAL_LIB"
say "removed the module, the overlays, the tool, the udev rule and the group"

echo
echo "Packages that apt installed are kept."
