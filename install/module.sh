# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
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
	local folder other flavour

	flavour=$(flavour_of "$release")
	for folder in /lib/modules/*; do
		other=${folder##*/}
		[[ $other != "$release" && $(flavour_of "$other") == "$flavour" ]] || continue
		# A kernel that was removed leaves a folder without modules.
		[[ -d $folder/kernel || -e $folder/build ]] || continue
		! is_supported "$other" || echo "$other"
	done
}

# Headers can depend on their kernel, which the next boot would then run.
install_package() {
	local kernels

	update_package_lists
	apt_get -s install --no-install-recommends "$1" >"$work/apt.log" || return
	kernels=$(awk '/^(Inst|Remv) (linux-image-|raspberrypi-kernel[: ])/ { print $2 }' \
		"$work/apt.log" | xargs)
	if [ -n "$kernels" ]; then
		say "skipped $1, since apt would change the kernel with it: $kernels"
		return 1
	fi
	apt_get install -q -y --no-install-recommends "$1" >"$work/apt.log" && say "installed $1"
}

# get_headers RELEASE
get_headers() {
	local package

	for package in $(header_packages "$1"); do
		has_headers "$1" || install_package "$package" || true
	done
	has_headers "$1"
}

get_all_headers() {
	local other package

	if ! get_headers "$release"; then
		[ ! -e "$work/apt.log" ] || tail -n 5 "$work/apt.log" >&2
		die "found no headers for $release: $HEADERS_ADVICE." \
			"The boot configuration is unchanged."
	fi

	for other in $(other_kernels); do
		printf '%s\n' "$release" "$other" | sort -V -C || continue
		get_headers "$other" ||
			say "found no headers for $other, which will boot without ledkey"
	done

	# DKMS needs the headers of each later kernel too.
	package=$(header_metapackage "$release")
	[ -z "$package" ] || is_packaged "$package" || install_package "$package" ||
		say "without $package, install the new headers by hand after a kernel upgrade"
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
	for other in $(other_kernels); do
		has_headers "$other" || continue
		say "building the module for $other"
		dkms install "ledkey/$version" -k "$other" >"$work/log" 2>&1 ||
			say "that failed, so $other will boot without ledkey"
	done
	say "registered ledkey $version with DKMS, which rebuilds it for new kernels"
}
