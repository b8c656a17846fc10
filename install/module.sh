# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The kernel's headers, and the module in DKMS.

# shellcheck source=install/dkms/kernels.sh
. "$TOP/install/dkms/kernels.sh"

# Print a release's flavour. The number in "-bone25" and "-r34" counts builds, unlike that in "-v8".
flavour_of() {
	sed -E 's/.*-//; s/^(bone|r)[0-9]+$/\1/' <<<"$1"
}

# Print the other kernels that the next boot may run.
other_kernels() {
	local release folder other flavour

	release=$(uname -r)
	flavour=$(flavour_of "$release")
	for folder in /lib/modules/*; do
		other=${folder##*/}
		[[ $other != "$release" && $(flavour_of "$other") == "$flavour" ]] || continue
		# A kernel that was removed leaves a folder without modules.
		[[ -d $folder/kernel || -e $folder/build ]] || continue
		! is_supported "$other" || echo "$other"
	done
}

# Print those that replace the running kernel: the newer ones, or all if it has been removed.
next_kernels() {
	local release other

	release=$(uname -r)
	for other in $(other_kernels); do
		if [ ! -d "/lib/modules/$release/kernel" ] ||
			printf '%s\n' "$release" "$other" | sort -V -C; then
			echo "$other"
		fi
	done
}

check_kernel() {
	is_supported "$(uname -r)" || [ -n "$(next_kernels)" ] ||
		refuse "ledkey needs Linux 6.1 or later, not $(uname -r): install a newer linux-image first."
}

# Headers can depend on their kernel, which the next boot would then run.
install_package() {
	local kernels

	update_package_lists
	apt_get -s install --no-install-recommends "$1" >"$SCRATCH/apt.log" || return
	kernels=$(awk '/^(Inst|Remv) (linux-image-|raspberrypi-kernel[: ])/ { print $2 }' \
		"$SCRATCH/apt.log" | xargs)
	if [ -n "$kernels" ]; then
		say "skipped $1, since apt would change the kernel with it: $kernels"
		return 1
	fi
	apt_get install -q -y --no-install-recommends "$1" >"$SCRATCH/apt.log" && say "installed $1"
}

# get_headers RELEASE
get_headers() {
	local package

	for package in $(header_packages "$1"); do
		has_headers "$1" || install_package "$package" || true
	done
	has_headers "$1"
}

# Between an upgrade and its reboot, the running kernel's headers may be gone for good.
get_all_headers() {
	local release kernel package found='' missing=()

	release=$(uname -r)
	for kernel in "$release" $(next_kernels); do
		is_supported "$kernel" || continue
		if get_headers "$kernel"; then found=1; else missing+=("$kernel"); fi
	done
	if [ -z "$found" ]; then
		[ ! -e "$SCRATCH/apt.log" ] || tail -n 5 "$SCRATCH/apt.log" >&2
		die "found no headers for ${missing[*]}: $HEADERS_ADVICE." \
			"The boot configuration is unchanged."
	fi
	for kernel in "${missing[@]}"; do
		say "found no headers for $kernel, which will be without ledkey"
	done

	# DKMS needs the headers of each later kernel too.
	package=$(header_metapackage "$release")
	[ -z "$package" ] || is_packaged "$package" || install_package "$package" ||
		say "without $package, install the new headers by hand after a kernel upgrade"
}

# Take every version that was not installed by a package out of DKMS.
remove_from_dkms() {
	local mark

	is_packaged ledkey-dkms && return
	for mark in /usr/src/ledkey-[0-9]*/.installed-by-make; do
		[ -e "$mark" ] || continue
		"$TOP/install/dkms/modules.sh" unregister
		rm -r "${mark%/*}"
	done
}

install_module() {
	local version folder kernel

	version=$("$TOP/scripts/version.sh")
	folder=/usr/src/ledkey-$version
	remove_from_dkms
	copy_driver "$folder"
	cp -r "$TOP/install/dkms" "$folder"
	touch "$folder/.installed-by-make"
	sed "s/#MODULE_VERSION#/$version/" "$TOP/packaging/dkms.conf" >"$folder/dkms.conf"

	"$folder/dkms/modules.sh" register
	"$folder/dkms/modules.sh" build
	for kernel in "$(uname -r)" $(next_kernels); do
		! has_driver "$kernel" || return 0
	done
	die "the driver could not be built. The boot configuration is unchanged."
}
