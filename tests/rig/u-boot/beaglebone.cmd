# SPDX-License-Identifier: GPL-2.0-only
# Behaves as the commands built into BeagleBoard's U-Boot do: a missing overlay is
# skipped, and one that fails to apply leaves no tree to boot with.

setenv disk ${devtype} ${devnum}
load ${disk} ${pxefile_addr_r} /boot/uEnv.txt || exit
env import -t ${pxefile_addr_r} ${filesize}
setenv bootargs "root=${uenv_root} ${cmdline}"
setenv trees /boot/dtbs/${uname_r}

load ${disk} ${kernel_addr_r} /boot/vmlinuz-${uname_r} || exit
load ${disk} ${fdt_addr_r} ${trees}/board.dtb || exit
fdt addr ${fdt_addr_r}

if test -n ${enable_uboot_overlays}; then
	setenv names ${uboot_overlay_addr0} ${uboot_overlay_addr1} ${uboot_overlay_addr2}
	setenv names ${names} ${uboot_overlay_addr3} ${uboot_overlay_addr4} ${uboot_overlay_addr5}
	setenv names ${names} ${uboot_overlay_addr6} ${uboot_overlay_addr7} ${dtb_overlay}
fi
for name in ${names}; do
	# The last file that exists wins.
	setenv found
	for path in ${name} /lib/firmware/${name} ${trees}/overlays/${name}; do
		if test -e ${disk} ${path}; then setenv found ${path}; fi
	done
	if test -n "${found}"; then
		load ${disk} ${pxefile_addr_r} ${found}
		fdt resize 0x60000
		fdt apply ${pxefile_addr_r}
	fi
done

load ${disk} ${ramdisk_addr_r} /boot/initrd.img-${uname_r} || exit
booti ${kernel_addr_r} ${ramdisk_addr_r}:${filesize} ${fdt_addr_r}
