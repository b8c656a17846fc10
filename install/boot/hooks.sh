# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What runs refresh.sh while a display is enabled. A kernel's own hooks are not enough: its
# trees can come in another package, or from a tarball just before a reboot.

# The name sorts after the hooks that choose the next boot's kernel.
KERNEL_HOOKS=(/etc/kernel/{preinst,postinst,prerm,postrm}.d/zzzz-ledkey)
DPKG_HOOK=/etc/dpkg/dpkg.cfg.d/ledkey
BOOT_UNIT=/etc/systemd/system/ledkey-boot.service
BOOT_UNIT_LINK=${BOOT_UNIT%/*}/multi-user.target.wants/${BOOT_UNIT##*/}
# Exists once we have changed the boot. The unit's start is then not the board's.
CHANGED_SINCE_BOOT=/run/ledkey-boot-changed

# add_hook MIRROR TEMPLATE PATH...
add_hook() {
	local text path

	text=$(<"$TOP/install/boot/hooks/$2")
	for path in "${@:3}"; do
		printf '%s\n' "${text//@REFRESH@/"$TOP"/install/refresh.sh}" >"$1$path"
	done
}

add_hooks() {
	local paths=("${KERNEL_HOOKS[@]}" "$DPKG_HOOK" "$BOOT_UNIT")

	paths=("${paths[@]/#/$1}")
	mkdir -p "${paths[@]%/*}"
	add_hook "$1" kernel-hook.sh "${KERNEL_HOOKS[@]}"
	chmod 755 "${KERNEL_HOOKS[@]/#/$1}"
	add_hook "$1" dpkg.cfg "$DPKG_HOOK"
	add_hook "$1" "${BOOT_UNIT##*/}" "$BOOT_UNIT"
}

# start_hooks MIRROR: the unit must be running for the shutdown to stop it.
start_hooks() {
	[[ -e $1$BOOT_UNIT || ! -L $BOOT_UNIT_LINK ]] || return 0
	mkdir -p "${BOOT_UNIT_LINK%/*}"
	ln -sf "$BOOT_UNIT" "$BOOT_UNIT_LINK"
	touch "$CHANGED_SINCE_BOOT"
	[ -d /run/systemd/system ] || return 0
	{ systemctl daemon-reload && systemctl start --no-block "${BOOT_UNIT##*/}"; } ||
		say "could not start ${BOOT_UNIT##*/}; it starts with the next boot"
}

remove_hooks() {
	[[ ! -e $BOOT_UNIT || ! -d /run/systemd/system ]] ||
		systemctl stop --no-block "${BOOT_UNIT##*/}" || true
	remove_files "$BOOT_UNIT_LINK" "$BOOT_UNIT" "$DPKG_HOOK" "${KERNEL_HOOKS[@]}"
}
