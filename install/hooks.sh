# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What runs refresh.sh while a display is enabled. A kernel's own hooks are not enough: its
# trees can come in another package, or from a tarball just before a reboot.

# The name sorts after the hooks that choose the next boot's kernel.
KERNEL_HOOKS=(/etc/kernel/{preinst,postinst,prerm,postrm}.d/zzzz-ledkey)
DPKG_HOOK=/etc/dpkg/dpkg.cfg.d/ledkey
BOOT_UNIT=/etc/systemd/system/ledkey-boot.service
BOOT_UNIT_LINK=${BOOT_UNIT%/*}/multi-user.target.wants/${BOOT_UNIT##*/}

# add_hook MIRROR TEMPLATE PATH
add_hook() {
	sed "s|@REFRESH@|$TOP/install/refresh.sh|g" "$TOP/install/hooks/$2" | mirror_write "$1" "$3"
}

add_hooks() {
	local hook

	for hook in "${KERNEL_HOOKS[@]}"; do
		add_hook "$1" kernel-hook.sh "$hook"
		chmod 755 "$1$hook"
	done
	add_hook "$1" dpkg.cfg "$DPKG_HOOK"
	add_hook "$1" "${BOOT_UNIT##*/}" "$BOOT_UNIT"
}

# start_hooks MIRROR: the unit must be running for the shutdown to stop it.
start_hooks() {
	[[ -e $1$BOOT_UNIT || ! -L $BOOT_UNIT_LINK ]] || return 0
	mkdir -p "${BOOT_UNIT_LINK%/*}"
	ln -sf "$BOOT_UNIT" "$BOOT_UNIT_LINK"
	[ -d /run/systemd/system ] || return 0
	{ systemctl daemon-reload && systemctl start --no-block "${BOOT_UNIT##*/}"; } ||
		say "could not start ${BOOT_UNIT##*/}; it starts with the next boot"
}

remove_hooks() {
	[[ ! -e $BOOT_UNIT || ! -d /run/systemd/system ]] ||
		systemctl stop --no-block "${BOOT_UNIT##*/}" || true
	remove_files "$BOOT_UNIT_LINK" "$BOOT_UNIT" "$DPKG_HOOK" "${KERNEL_HOOKS[@]}"
}
