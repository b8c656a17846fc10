#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "make install": OVERLAY and PARAMS come from the environment. The next boot is
# checked before anything of ours is installed, and the boot configuration changes last.
set -euo pipefail
# shellcheck source=install/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=scripts/apt.sh
. "$TOP/scripts/apt.sh"
# shellcheck source=install/boot/switch.sh
. "$TOP/install/boot/switch.sh"
# shellcheck source=install/boot/parameters.sh
. "$TOP/install/boot/parameters.sh"
# shellcheck source=install/boot/overlay.sh
. "$TOP/install/boot/overlay.sh"
# shellcheck source=install/module.sh
. "$TOP/install/module.sh"

# What the tools, the modules and their build take of a disk.
BUILD_KIB=32768

# build GOAL: in a copy, so that root leaves nothing in the user's checkout.
build() {
	[ -d "$SCRATCH/source" ] || copy_source "$SCRATCH/source"
	quietly "$SCRATCH/log" make -C "$SCRATCH/source" "-j$(nproc)" "$1" </dev/null
}

build_installer() {
	local before

	before=$(cksum /var/lib/dpkg/status)
	"$TOP/scripts/setup.sh" board
	[ "$(cksum /var/lib/dpkg/status)" = "$before" ] ||
		export LEDKEY_UNCHANGED="Nothing was changed, apart from the packages that apt installed."

	build build/check/ledkey-check
	[ "$TEMPLATE" = generic ] || build "overlays-$TEMPLATE"
}

# The hooks of an earlier install may run at any time, so the folder is swapped whole.
install_installer() {
	rm -rf "$LOCAL_LIB".{new,old}
	"$SCRATCH/source/install/install-lib.sh" "$LOCAL_LIB.new"
	sync -f "$LOCAL_LIB.new"
	[ ! -d "$LOCAL_LIB" ] || mv "$LOCAL_LIB"{,.old}
	mv "$LOCAL_LIB"{.new,}
	rm -rf "$LOCAL_LIB.old"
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
	local mirror=$SCRATCH/tools packaging=$TOP/packaging

	build ledkeyctl
	mirror_add "$mirror" /usr/local/bin "$SCRATCH/source/build/ledkeyctl/ledkeyctl"
	mirror_add "$mirror" /usr/local/share/man/man1 "$TOP/tools/ledkeyctl/ledkeyctl.1"
	mirror_add "$mirror" /usr/local/lib/systemd/system "$packaging"/*.service
	mirror_add "$mirror" /etc/udev/rules.d "$packaging/99-ledkey.rules"
	mirror_write "$mirror" /usr/local/lib/tmpfiles.d/ledkey.conf <"$packaging/ledkey.tmpfiles"
	mirror_write "$mirror" /usr/local/share/bash-completion/completions/ledkeyctl \
		<"$packaging/ledkeyctl.bash-completion"
	chmod -R a+rX "$mirror"
	mirror_stage "$mirror"
	mirror_commit "$mirror"
	install_clock_options
	groupadd --force --system ledkey
	systemd-tmpfiles --create ledkey.conf 2>/dev/null || true
	udevadm control --reload 2>/dev/null || true
	say "installed ledkeyctl, its manual, the udev rule and ledkey-clock.service (not enabled)"
}

main() {
	local overlay parameters=() i

	find_board
	overlay=$(find_overlay "${OVERLAY:-}")
	add_attached_parameters parameters "$OVERLAY"
	add_make_variables parameters
	normalise_parameters parameters
	# enable.sh reads them again, and a line's name may have blanks and commas.
	for i in "${!parameters[@]}"; do
		[[ ${parameters[i]} == text=* ]] || parameters[i]=${parameters[i]/=/=\"}\"
	done
	need_root
	check_kernel
	check_board
	check_boot_disks
	check_disk $BUILD_KIB "${TMPDIR:-/tmp}" /usr/local /usr/src /var/lib /lib/modules

	begin_work
	build_installer
	"$SCRATCH/source/install/boot/enable.sh" --check "$overlay" "${parameters[@]}"

	get_all_headers
	if is_packaged ledkey-dkms; then say "ledkey-dkms provides the module"; else install_module; fi
	if is_packaged ledkey-tools; then say "ledkey-tools provides the tool"; else install_tools; fi
	install_installer
	# The build took minutes, so the boot files are read and checked again.
	LEDKEY_UNCHANGED="The boot configuration is unchanged." \
		"$LOCAL_LIB/install/boot/enable.sh" "$overlay" "${parameters[@]}"
}

main
