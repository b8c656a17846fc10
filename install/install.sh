#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "make install": OVERLAY and PARAMS come from the environment. All is checked
# before anything changes, and the boot configuration changes last.
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../scripts/lib.sh"
# shellcheck source=install/board.sh
. "$TOP/install/board.sh"

panels=$TOP/dts-overlays/panels
release=$(uname -r)

refuse() {
	die "$*
Nothing was changed."
}

# Set name, and source if OVERLAY is the user's own file.
find_overlay() {
	local known

	name=${OVERLAY:-} source=
	if [[ $name == *.dts || $name == *.dtso ]]; then
		[ -r "$name" ] || refuse "cannot read $name"
		source=$(realpath "$name")
		name=$(basename "${name%.*}")
		if [[ ! $name =~ ^[A-Za-z0-9_-]+$ || -e $panels/$name.dtsi ]]; then
			refuse "rename $OVERLAY: use letters, digits, - and _, and no shipped overlay's name"
		fi
		return
	fi

	name=${name#ledkey-}
	[[ $name != */* && -e $panels/$name.dtsi ]] && return
	known=$(basename -s .dtsi "$panels"/*.dtsi | xargs | fold -s)
	refuse "OVERLAY must be a .dts file or one of these${name:+, not \"$name\"}:
$known"
}

panel_is() {
	local file=$panels/$name.dtsi included

	included=$(sed -n "s|^#include \"\(.*\)\"|$panels/\1|p" "$file")
	grep -q "^#define $1" "$file" ${included:+"$included"}
}

allowed_parameters() {
	[ -z "$source" ] || return 0
	if [ "$BOARD" = rpi ]; then
		echo clk dio
		! panel_is HAS_STB || echo stb
		! panel_is CAN_SWAP_COLORS || echo swap_colors
	fi
	! panel_is HAS_WIDTH || echo chars
	! panel_is CAN_TRANSPOSE || echo transposed
	! panel_is HAS_MODES || echo grids
	echo rotation label speed brightness
}

check_parameters() {
	local allowed parameter key pattern
	local -A pins=([clk]=17 [dio]=27)

	allowed=$(allowed_parameters | xargs)
	[[ " $allowed " != *" stb "* ]] || pins[stb]=22
	IFS=', ' read -r -a parameters <<<"${PARAMS:-}"

	for parameter in "${parameters[@]}"; do
		key=${parameter%%=*}
		[[ " $allowed " == *" $key "* ]] ||
			refuse "on this board, $name has no parameter \"$key\". It has: ${allowed:-none}"

		case $key in
		clk | dio | stb) pattern='=(1?[0-9]|2[0-7])' pins[$key]=${parameter#*=} ;;
		transposed | swap_colors) pattern='' ;;
		rotation) pattern='=(0|180)' ;;
		label) pattern='=[A-Za-z0-9_-]{1,32}' ;;
		brightness) pattern='=[0-8]' ;;
		speed) pattern='=[1-9][0-9]{3,8}' ;;
		*) pattern='=([1-9]|1[0-6])' ;;
		esac
		[[ $parameter =~ ^$key$pattern$ ]] ||
			refuse "\"$parameter\" is not valid; Documentation/installing.md has the values"
	done

	[ -z "$(printf '%s\n' "${pins[@]}" | sort | uniq -d)" ] || refuse "two lines have the same pin"
}

get_headers() {
	local package candidates=("linux-headers-$release")

	[ ! -e "/lib/modules/$release/build/Makefile" ] || return 0
	[ "$BOARD" != rpi ] || candidates+=(raspberrypi-kernel-headers)

	apt-get update -q >/dev/null || true
	for package in "${candidates[@]}"; do
		apt-get install -q -y --no-install-recommends "$package" && break
	done
	[ -e "/lib/modules/$release/build/Makefile" ] ||
		die "found no headers for $release: upgrade the kernel, reboot, and try again"
	say "installed $package"

	# Only the metapackage brings the headers of the next kernel, which DKMS needs.
	[[ $release != *-rpi-* ]] ||
		apt-get install -q -y --no-install-recommends "linux-headers-rpi-${release##*-rpi-}"
}

# U-Boot has no parameters, so they are written into the overlay.
apply_parameters() {
	local -A properties=([chars]=display-width-chars [grids]=num-grids [rotation]=rotation
		[speed]=clock-frequency [brightness]=default-brightness)
	local node=/fragment@0/__overlay__/ledkey parameter

	for parameter in "${parameters[@]}"; do
		case $parameter in
		transposed) fdtput "$1" $node transposed ;;
		label=*) fdtput -t s "$1" $node label "${parameter#*=}" ;;
		*) fdtput -t u "$1" $node "${properties[${parameter%%=*}]}" "${parameter#*=}" ;;
		esac
	done
}

# In a copy, so that root leaves nothing in the user's checkout.
build() {
	copy_source "$work/source"
	quietly "$work/log" make -C "$work/source" "-j$(nproc)" overlays ledkeyctl
	overlays=$work/source/build/overlays/$BOARD

	if [ -n "$source" ]; then
		"$TOP/scripts/compile-overlay.sh" "$source" "$overlays/ledkey-$name.dtbo" ||
			die "$source does not compile; the boot configuration is unchanged"
	elif [ "$BOARD" = beaglebone ]; then
		apply_parameters "$overlays/ledkey-$name.dtbo"
	fi
}

# put MODE FILE FOLDER
put() {
	local target=$3/${2##*/}

	mkdir -p "$3" "${MANIFEST%/*}"
	grep -qsxF "$target" "$MANIFEST" || echo "$target" >>"$MANIFEST"
	# A FAT partition has no modes to set.
	rm -f "$target"
	cp "$2" "$target"
	chmod "$1" "$target" 2>/dev/null || true
}

install_module() {
	local version folder other

	version=$("$TOP/scripts/version.sh")
	folder=/usr/src/ledkey-$version
	remove_from_dkms
	copy_driver "$folder"
	touch "$folder/.installed-by-make"
	sed "s/#MODULE_VERSION#/$version/" "$TOP/packaging/dkms.conf" >"$folder/dkms.conf"

	say "building the module for $release"
	quietly "$work/log" dkms install "ledkey/$version" -k "$release"
	# An upgrade may have brought a kernel that the next boot will run.
	for folder in /lib/modules/*/build; do
		other=$(basename "${folder%/build}")
		[[ $other != "$release" && -e $folder/Makefile && ${other##*-} == "${release##*-}" ]] ||
			continue
		say "building the module for $other"
		dkms install "ledkey/$version" -k "$other" >"$work/log" 2>&1 || say "that failed"
	done
	say "registered ledkey $version with DKMS, which rebuilds it for new kernels"
}

install_tools() {
	put 755 "$work/source/build/ledkeyctl/ledkeyctl" /usr/local/bin
	put 644 "$TOP/tools/ledkeyctl/ledkeyctl.1" /usr/local/share/man/man1
	put 644 "$TOP/packaging/ledkey-clock.service" /usr/local/lib/systemd/system
	put 644 "$TOP/packaging/99-ledkey.rules" /etc/udev/rules.d
	groupadd --force --system ledkey
	udevadm control --reload 2>/dev/null || true
	say "installed ledkeyctl, its manual, the udev rule and ledkey-clock.service (not enabled)"
}

find_overlay
find_board
check_parameters
need_root
[ "$BOARD" != rpi ] || [ -d "$OVERLAY_DIR" ] || refuse "$OVERLAY_DIR is missing"
printf '6.1\n%s\n' "$release" | sort -V -C ||
	refuse "ledkey needs Linux 6.1 or later, not $release: install a newer linux-image first."

if [[ $(uname -m)/$(dpkg --print-architecture) == aarch64/armhf &&
	! -e /lib/modules/$release/build/Makefile ]]; then
	refuse "this 32-bit system runs a 64-bit kernel, for which it cannot build modules.
Use the 64-bit image, or on a Pi 4 add arm_64bit=0 to $BOOT_CONFIG and reboot."
fi

umask 022
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

if [ "$BOARD" = rpi ]; then
	rpi_config "$BOOT_CONFIG" "ledkey-$name" "${parameters[@]}"
else
	beaglebone_config "$BOOT_CONFIG" "$OVERLAY_DIR/ledkey-$name.dtbo"
fi >"$work/config"

"$TOP/scripts/setup.sh" board
get_headers
build
if is_packaged ledkey-dkms; then say "the module is ledkey-dkms's"; else install_module; fi
if is_packaged ledkey-tools; then say "the tool is ledkey-tools's"; else install_tools; fi

reboot=
cmp -s "$overlays/ledkey-$name.dtbo" "$OVERLAY_DIR/ledkey-$name.dtbo" || reboot=1
for file in "$overlays"/*.dtbo; do
	put 644 "$file" "$OVERLAY_DIR"
done
say "installed the overlays in $OVERLAY_DIR"

dropped=$(grep -vxFf "$work/config" "$BOOT_CONFIG" | grep -E '^(dt|uboot_)' | tr -d '\r' || true)
if enable_config "$BOOT_CONFIG" "$work/config"; then
	[ -z "$dropped" ] || say "this replaces \"$dropped\"; parameters do not carry over"
	say "enabled ledkey-$name in $BOOT_CONFIG; the original is $BOOT_CONFIG.ledkey-backup"
	reboot=1
else
	say "ledkey-$name was already enabled in $BOOT_CONFIG"
fi
if without_block "$BOOT_CONFIG" | grep -q '^[^#]*ledkey-'; then
	say "another line of $BOOT_CONFIG enables a ledkey overlay too: it needs pins of its own"
fi

echo
echo "To use the display without sudo: sudo adduser ${SUDO_USER:-NAME} ledkey"
if [ -n "$reboot" ] || [ ! -d /sys/module/ledkey ]; then
	echo "Reboot, then try: ledkeyctl text 1234"
else
	echo "No reboot is needed. To run the new module: sudo modprobe -r ledkey && sudo modprobe ledkey"
fi
