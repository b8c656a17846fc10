# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2016,SC2034,SC2154
# What the tests on the systems of u-boot-layouts.sh share: the check of a boot, a display, and
# an install by an earlier release.

# shellcheck source=tests/rig/system/u-boot-layouts.sh
. "$TOP/tests/rig/system/u-boot-layouts.sh"

# The sorted lines of a tree's source, without what U-Boot writes.
fixed_part() {
	dtc -q -I dtb -O dts "$1" |
		sed -E '/^\t(chosen|memory(@\w*)?) \{/,/^\t\};/d; /mac-address/d' | sort
}

# would_boot [CLK]: the newest kernel starts, with its initrd, its command line and all of its
# own tree. That has the display, with its clock on this line, or no display.
would_boot() {
	starts_a_kernel
	same "kernel $booted_kernel" "kernel $newest"
	same "initrd $booted_initrd" "initrd $newest"
	same "$booted_arguments" "$arguments"
	same "tree $(booted / test,release)" "tree $newest"
	same "$(comm -23 <(fixed_part "/tmp/trees/$newest.dtb") <(fixed_part /tmp/booted.dtb))" ""

	if [ $# = 0 ]; then
		fails grep -q titanmec /tmp/booted.dtb
	else
		same "$(fixed_part /tmp/booted.dtb | grep -c 'compatible = "titanmec')" 1
		expect_line /ledkey clk-gpios "${controller:-$gpio}" "$1 0"
	fi
}

# boots [CLK]: the same, and the system is then that one.
boots() {
	would_boot "$@"
	runs_booted_system
}

# box_overlay CLK [PROPERTY]: write /tmp/box.dts.
box_overlay() {
	own_file box "&{/} { ledkey { compatible = \"titanmec,tm1637\"; ${2:-}
		clk-gpios = <&$gpio $1 0>; dio-gpios = <&$gpio $(($1 + 1)) 0>; }; };"
}

# installs_release 1.1|1.2: that release's own installer runs, and enables a display.
installs_release() {
	box_overlay "$line"
	OVERLAY=/tmp/box.dts PARAMS='' "/out/$1/install/install.sh"
}
