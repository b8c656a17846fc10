# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2016,SC2034,SC2154
# Systems that a real U-Boot can boot: their boot files, and how each gets a new kernel.
# A function named layout_* dresses the sandbox as one and installs its first kernel. It sets
# upgrade to the function that installs another, and flavour to the end of the releases.

# shellcheck source=tests/host/dress.sh
. "$TOP/tests/host/dress.sh"
# shellcheck source=tests/host/u-boot-lib.sh
. "$TOP/tests/host/u-boot-lib.sh"

# under new|old FUNCTION [ARGUMENT...]: in a sandbox whose board has that U-Boot.
under() {
	needs_u_boot "$1"
	[[ $* != *menu_12* ]] || needs_from_debian menu-12
	[[ $* != *menu_13* ]] || needs_from_debian menu-13
	on with_only_our_hooks "$@"
}

# The host's own hooks would try to build an initramfs or to configure GRUB.
with_only_our_hooks() {
	rm -rf /etc/kernel /etc/initramfs /etc/apt/apt.conf.d/* /etc/default/u-boot /etc/u-boot-menu
	mkdir -p /etc/kernel/{postinst,postrm}.d /etc/initramfs/post-update.d
	u_boot=$1 board=amlogic arguments='root=LABEL=root quiet'
	"${@:2}"
}

# The sandbox's /boot is a partition. Make it a folder of the root file system.
boot_is_a_folder() {
	umount /boot
	mkdir -p /lib/firmware
	find /boot /lib/firmware -mindepth 1 -delete
	rm -rf /usr/lib/linux-image-*
}

# Run U-Boot on the partition that holds /boot. Of a root file system, it gets the folders
# that boot files may name.
starts_a_kernel() {
	local card=/boot path

	if ! mountpoint -q /boot; then
		card=/tmp/card
		rm -rf $card
		mkdir $card
		for path in /boot /boot.scr /lib/firmware /usr/lib/linux-image-* /var/lib/ledkey; do
			[ -e "$path" ] || continue
			mkdir -p "$card${path%/*}"
			cp -a "$path" "$card$path"
		done
	fi
	u_boot "$u_boot" $card
}

# Start the board without a shutdown, and become the system that U-Boot started.
powers_on() {
	local chosen=/sys/firmware/devicetree/base/chosen property

	starts_a_kernel
	run_tree /tmp/booted.dtb
	mkdir -p $chosen
	for property in $(fdtget -p /tmp/booted.dtb /chosen | grep -x -e bootargs -e u-boot,version); do
		booted /chosen "$property" | tr '\n' '\0' >"$chosen/$property"
	done
	release=$booted_kernel
	stub uname "[ \"\$1\" = -r ] && echo $release || exec /bin/uname \"\$@\""
}

# run_units ExecStart|ExecStop: as systemd would, for our units that are enabled.
run_units() {
	local unit

	for unit in {/etc,/usr/local/lib,/lib}/systemd/system/*.wants/ledkey*; do
		[ ! -e "$unit" ] || sed -n "s/^$1=-\?//p" "$unit" | sh -e
	done
}

# kernel_hooks postinst|postrm RELEASE
kernel_hooks() {
	run-parts --exit-on-error --arg="$2" --arg="/boot/vmlinuz-$2" "/etc/kernel/$1.d"
}

apt_hooks() {
	apt-config dump --no-empty --format '%v%n' DPkg::Post-Invoke | sh -e
}

# add_release RELEASE TREE FILE: the kernel and its modules and headers, and as that file its
# tree, which is marked with the release. /tmp/trees keeps a copy.
add_release() {
	mkdir -p "/lib/modules/$1"/{kernel,build} /tmp/trees
	touch "/lib/modules/$1/build/Makefile"
	write_kernel "$1" "/boot/vmlinuz-$1"
	write_initrd "$1" "/boot/initrd.img-$1"
	cp "$2" "/tmp/trees/$1.dtb"
	fdtput -t s "/tmp/trees/$1.dtb" / test,release "$1"
	install -D -m 644 "/tmp/trees/$1.dtb" "$3"
	newest=$1
}

remove_releases() {
	rm -rf /boot/{vmlinuz,initrd.img,uInitrd,dtb}-* /lib/modules/*
}

# armbian_packages RELEASE TREE: apt replaces linux-image and linux-dtb. Nothing orders the
# two, so the kernel's hooks run here while /boot/dtb is missing.
armbian_packages() {
	remove_releases
	rm -rf /boot/dtb /usr/lib/linux-image-*
	[ -z "${newest:-}" ] || kernel_hooks postrm "$newest"
	add_release "$1" "$2" "/boot/dtb-$1/vendor/board.dtb"
	cp -r "/boot/dtb-$1" "/usr/lib/linux-image-$1"

	write_initrd "$1" "/boot/uInitrd-$1"
	ln -sf "uInitrd-$1" /boot/uInitrd
	run-parts --exit-on-error --arg="$1" --arg="/boot/initrd.img-$1" /etc/initramfs/post-update.d
	kernel_hooks postinst "$1"
	ln -sf "vmlinuz-$1" /boot/Image

	ln -s "dtb-$1" /boot/dtb
	apt_hooks
}

# ophub_tarballs RELEASE TREE: armbian-update runs no hook, and ends with a reboot.
ophub_tarballs() {
	remove_releases
	add_release "$1" "$2" /boot/dtb/vendor/board.dtb
	touch -d 2024-01-01 /boot/dtb/vendor/board.dtb
	cp "/boot/vmlinuz-$1" /boot/zImage
	write_initrd "$1" /boot/uInitrd
	run_units ExecStop
}

# debian_package RELEASE TREE: "dpkg -i" adds a kernel, with its trees, beside the others.
debian_package() {
	add_release "$1" "$2" "$trees_prefix$1/$tree_name"
	kernel_hooks postinst "$1"
}

# first_kernel FLAVOUR UPGRADE CONFIG LINE...
first_kernel() {
	flavour=$1 upgrade=$2
	dress "$board" "6.12.30-$flavour" "${@:3}"
	"$upgrade" "$release" "$base"
}

# Armbian's images for TV boxes, whose old U-Boot is a file that the box's own loader starts.
layout_extlinux() {
	first_kernel current-meson64 armbian_packages /boot/extlinux/extlinux.conf 'LABEL Armbian' \
		'  LINUX /Image' '  FDT /dtb/vendor/board.dtb' '  INITRD /uInitrd' "  APPEND $arguments"
	[ "$u_boot" = new ] || cp /built/u-boot/old/u-boot.bin /boot/u-boot.ext
}

# u_boot_menu 12|13 LINE...: that Debian's u-boot-menu, with these lines in its settings.
u_boot_menu() {
	cp -r "/built/u-boot/menu-$1"/{etc,usr} /
	printf '%s\n' "U_BOOT_ROOT=${arguments% *}" "U_BOOT_PARAMETERS=${arguments#* }" "${@:2}" \
		>>/etc/default/u-boot
	tree_name=vendor/board.dtb
	first_kernel arm64 debian_package /boot/extlinux/extlinux.conf
}

layout_menu_12() {
	boot_is_a_folder
	trees_prefix=/usr/lib/linux-image-
	u_boot_menu 12
}

layout_menu_13_with_boot_partition() {
	trees_prefix=/boot/dtbs/
	u_boot_menu 13 U_BOOT_FDT_DIR=/dtbs/
}

layout_armbian() {
	boot_is_a_folder
	first_kernel current-meson64 armbian_packages /boot/armbianEnv.txt "rootdev=LABEL=root" \
		extraargs=quiet overlay_prefix=meson fdtfile=vendor/board.dtb
	cp /out/u-boot/armbian.scr /boot/boot.scr
}

layout_ophub() {
	first_kernel ophub ophub_tarballs /boot/uEnv.txt LINUX=/zImage INITRD=/uInitrd \
		FDT=/dtb/vendor/board.dtb "APPEND=$arguments"
	cp /out/u-boot/ophub.scr /boot/boot.scr
}

# The same script, on an image that takes its kernels from Armbian's packages.
layout_fdt_line() {
	first_kernel current-meson64 armbian_packages /boot/uEnv.txt LINUX=/Image INITRD=/uInitrd \
		FDT=/dtb/vendor/board.dtb "APPEND=$arguments"
	cp /out/u-boot/ophub.scr /boot/boot.scr
}

layout_beaglebone() {
	boot_is_a_folder
	board=beaglebone-vendor trees_prefix=/boot/dtbs/ tree_name=board.dtb
	printf '%s\n' '#!/bin/sh' 'sed -i "s/^uname_r=.*/uname_r=$1/" /boot/uEnv.txt' |
		install /dev/stdin /etc/kernel/postinst.d/zz-uenv_txt
	first_kernel bone25 debian_package /boot/uEnv.txt uname_r= uenv_root=LABEL=root cmdline=quiet
	cp /out/u-boot/beaglebone.scr /boot.scr
}
