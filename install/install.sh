#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "make install": OVERLAY and PARAMS come from the environment. The next boot is
# checked before anything of ours is installed, and the boot configuration changes last.
set -euo pipefail
# shellcheck source=install/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=scripts/apt.sh
. "$TOP/scripts/apt.sh"
# shellcheck source=install/board.sh
. "$TOP/install/board.sh"
# shellcheck source=install/parameters.sh
. "$TOP/install/parameters.sh"
# shellcheck source=install/overlay.sh
. "$TOP/install/overlay.sh"
# shellcheck source=install/kept-overlays.sh
. "$TOP/install/kept-overlays.sh"
# shellcheck source=install/next-boot.sh
. "$TOP/install/next-boot.sh"
# shellcheck source=install/module.sh
. "$TOP/install/module.sh"

release=$(uname -r)
boot_parameters=()
reboot=

# build GOAL...: in a copy, so that root leaves nothing in the user's checkout.
build() {
	[ -d "$work/source" ] || copy_source "$work/source"
	quietly "$work/log" make -C "$work/source" "-j$(nproc)" "$@" </dev/null
}

get_build_tools() {
	local before

	before=$(cksum /var/lib/dpkg/status)
	"$TOP/scripts/setup.sh" board
	[ "$(cksum /var/lib/dpkg/status)" = "$before" ] ||
		unchanged="Nothing was changed, apart from the packages that apt installed."

	build build/check/ledkey-check
	PATH=$work/source/build/check:$PATH
}

install_clock_options() {
	local shipped=$TOP/packaging/ledkey-clock.default

	if [[ -e $CLOCK_OPTIONS || -L $CLOCK_OPTIONS ]] && ! clock_options_are_unedited; then
		say "kept your $CLOCK_OPTIONS"
	else
		install -D -m 644 "$shipped" "$CLOCK_OPTIONS"
		cp "$shipped" "$CLOCK_OPTIONS_INSTALLED"
	fi
}

install_tools() {
	build ledkeyctl
	put 755 /usr/local/bin "$work/source/build/ledkeyctl/ledkeyctl"
	put 644 /usr/local/share/man/man1 "$TOP/tools/ledkeyctl/ledkeyctl.1"
	put 644 /usr/local/lib/systemd/system "$TOP/packaging/ledkey-clock.service"
	put 644 /etc/udev/rules.d "$TOP/packaging/99-ledkey.rules"
	install_clock_options
	groupadd --force --system ledkey
	udevadm control --reload 2>/dev/null || true
	say "installed ledkeyctl, its manual, the udev rule and ledkey-clock.service (not enabled)"
}

install_overlays() {
	local file folder

	for file in "$work"/overlays/*; do
		cmp -s "$file" "$OVERLAY_DIR/${file##*/}" || reboot=1
	done
	if [ "$TEMPLATE" != generic ]; then
		build "overlays-$TEMPLATE"
		for file in "$work"/overlays/*; do
			rm -f "$work/source/build/overlays/$TEMPLATE/${file##*/}"
		done
		mv "$work/source/build/overlays/$TEMPLATE"/* "$work/overlays"
		spare_kept_overlays
	fi

	for folder in "${OVERLAY_COPIES[@]}" "$OVERLAY_DIR"; do
		put 644 "$folder" "$work"/overlays/*
	done
	[ "$TEMPLATE" = generic ] || note_shipped_overlays
	after_overlays
	say "installed the overlays in $OVERLAY_DIR"
}

enable_overlays() {
	local dropped

	dropped=$(grep -vxFf "$work/config" "$BOOT_CONFIG" | tr -d '\r' |
		grep -E '^(dt|uboot_)|^[^#]*ledkey-' | xargs -d '\n') || true
	if enable_config "$work/config"; then
		[ -z "$dropped" ] || say "this replaces \"$dropped\"; parameters do not carry over"
		say "enabled ledkey-$name in $BOOT_CONFIG;" \
			"the original is $BOOT_CONFIG.ledkey-backup"
		reboot=1
	else
		say "ledkey-$name was already enabled in $BOOT_CONFIG"
	fi
}

install_merged_tree() {
	local file=$work/${MERGED_TREE##*/}

	cp "$tree" "$file"
	cmp -s "$file" "$MERGED_TREE" || reboot=1
	put 644 "$OVERLAY_DIR" "$file"
	say "wrote $MERGED_TREE, which is $tree_origin with the display"
	say "a kernel upgrade can delete or outdate it: run this again before you reboot into one"
}

last_words() {
	local module=ledkey

	echo
	echo "To use the display without sudo: sudo adduser ${SUDO_USER:-NAME} ledkey"

	if [[ -n $MERGED_TREE && $(env_value FDT <"$BOOT_CONFIG") != "$MERGED_FDT" ]]; then
		echo "The boot is unchanged. To enable the display, set this in $BOOT_CONFIG:"
		echo "FDT=$MERGED_FDT"
		reboot=1
	fi

	if [ -n "$reboot" ] || [ ! -d /sys/module/ledkey ]; then
		echo "Reboot, then try: ledkeyctl text 1234"
		undo_advice "$(how_to_undo "${enabled[@]}")"
	else
		[ ! -d /sys/module/ledkey_spi ] || module="ledkey-spi $module"
		[ ! -d /sys/module/ledkey_i2c ] || module="ledkey-i2c $module"
		echo "No reboot is needed. To run the new module:" \
			"sudo modprobe -r $module && sudo modprobe -a $module"
	fi
}

find_board
find_overlay
read_parameters
normalise_parameters
need_root
is_supported "$release" ||
	refuse "ledkey needs Linux 6.1 or later, not $release: install a newer linux-image first."
check_board

umask 022
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

get_build_tools
read_tree
make_overlay
find_kept_overlays
check_next_boot
[ -n "$MERGED_TREE" ] || with_ledkey "${enabled[@]}" >"$work/config"

get_all_headers
if is_packaged ledkey-dkms; then say "ledkey-dkms provides the module"; else install_module; fi
if is_packaged ledkey-tools; then say "ledkey-tools provides the tool"; else install_tools; fi
if [ -n "$MERGED_TREE" ]; then
	install_merged_tree
else
	install_overlays
	enable_overlays
fi
last_words
