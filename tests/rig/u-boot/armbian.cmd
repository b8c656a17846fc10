# SPDX-License-Identifier: GPL-2.0-only
# Behaves as Armbian's boot-meson64.cmd does: a missing overlay is skipped, and
# one that fails to apply drops them all.

setenv disk ${devtype} ${devnum}
setenv tree_spoiled no
if load ${disk} ${pxefile_addr_r} ${prefix}armbianEnv.txt; then
	env import -t ${pxefile_addr_r} ${filesize}
fi
setenv bootargs "root=${rootdev} ${extraargs}"

load ${disk} ${kernel_addr_r} ${prefix}Image
load ${disk} ${ramdisk_addr_r} ${prefix}uInitrd
load ${disk} ${fdt_addr_r} ${prefix}dtb/${fdtfile}
fdt addr ${fdt_addr_r}
fdt resize 65536

for name in ${overlays}; do
	if load ${disk} ${pxefile_addr_r} ${prefix}dtb/vendor/overlay/${overlay_prefix}-${name}.dtbo; then
		fdt apply ${pxefile_addr_r} || setenv tree_spoiled yes
	fi
done
for name in ${user_overlays}; do
	if load ${disk} ${pxefile_addr_r} ${prefix}overlay-user/${name}.dtbo; then
		fdt apply ${pxefile_addr_r} || setenv tree_spoiled yes
	fi
done
if test ${tree_spoiled} = yes; then
	load ${disk} ${fdt_addr_r} ${prefix}dtb/${fdtfile}
fi

booti ${kernel_addr_r} ${ramdisk_addr_r} ${fdt_addr_r}
