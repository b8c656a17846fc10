# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Questions about the installed kernels. Each function's argument is a kernel's release.

is_supported() {
	printf '6.1\n%s\n' "$1" | sort -V -C
}

has_headers() {
	[ -e "/lib/modules/$1/build/Makefile" ]
}

has_driver() {
	compgen -G "/lib/modules/$1/updates/dkms/ledkey.ko*" >/dev/null
}

# A kernel that was removed can leave its folder behind, but not the modules in it.
is_installed() {
	[[ -d /lib/modules/$1/kernel || -e /lib/modules/$1/modules.order ]]
}

# Print the installed kernels, and the running one if only its headers are here.
all_kernels() {
	local folder release running

	running=$(uname -r)
	for folder in /lib/modules/*; do
		release=${folder##*/}
		if is_installed "$release" || { [ "$release" = "$running" ] && has_headers "$release"; }; then
			echo "$release"
		fi
	done
}
