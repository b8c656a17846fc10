# SPDX-License-Identifier: GPL-2.0-only
# Behaves as the boot.cmd of ophub's Amlogic images does: uEnv.txt names each file,
# no overlay is applied, and a missing file ends the boot.

setenv disk ${devtype} ${devnum}
load ${disk} ${pxefile_addr_r} uEnv.txt || exit
env import -t ${pxefile_addr_r} ${filesize}
setenv bootargs ${APPEND}

load ${disk} ${kernel_addr_r} ${LINUX} || exit
load ${disk} ${ramdisk_addr_r} ${INITRD} || exit
load ${disk} ${fdt_addr_r} ${FDT} || exit
booti ${kernel_addr_r} ${ramdisk_addr_r} ${fdt_addr_r}
