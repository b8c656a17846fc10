# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The kernel's headers, and the module in DKMS.

is_supported() {
	printf '6.1\n%s\n' "$1" | sort -V -C
}

has_headers() {
	[ -e "/lib/modules/$1/build/Makefile" ]
}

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
	local folder

	is_packaged ledkey-dkms && return
	for folder in /usr/src/ledkey-[0-9]*; do
		[ -e "$folder/.installed-by-make" ] || continue
		dkms remove "ledkey/${folder##*/ledkey-}" --all >/dev/null 2>&1 || true
		rm -r "$folder"
	done
}

install_module() {
	local version folder kernel built=

	version=$("$TOP/scripts/version.sh")
	folder=/usr/src/ledkey-$version
	remove_from_dkms
	copy_driver "$folder"
	touch "$folder/.installed-by-make"
	sed "s/#MODULE_VERSION#/$version/" "$TOP/packaging/dkms.conf" >"$folder/dkms.conf"

	for kernel in "$(uname -r)" $(other_kernels); do
		if ! has_headers "$kernel" || ! is_supported "$kernel"; then continue; fi
		say "building the module for $kernel"
		if [ -z "$built" ]; then
			quietly "$SCRATCH/log" dkms install "ledkey/$version" -k "$kernel"
		elif ! dkms install "ledkey/$version" -k "$kernel" >"$SCRATCH/log" 2>&1; then
			say "that failed, so $kernel will boot without ledkey"
		fi
		built=1
	done
	say "registered ledkey $version with DKMS, which rebuilds it for new kernels"
}

# DKMS hears only of kernels that come in a package.
build_for_running_kernel() {
	local release source

	release=$(uname -r)
	source=$(printf '%s\n' /usr/src/ledkey-[0-9]* | sort -V | tail -n 1)
	[ -d "$source" ] && has_headers "$release" && ! modinfo -k "$release" ledkey >/dev/null 2>&1 ||
		return 0
	say "building the module for $release"
	dkms install --force "ledkey/${source##*/ledkey-}" -k "$release" >&2 || return
	# udev loads the modules of the devices that it is told of again.
	udevadm trigger --action=add --subsystem-match={platform,spi,i2c}
}
