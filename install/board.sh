# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2317
# Finding the board. A file in boards/ defines detect(), which also sets BOOT_CONFIG
# and OVERLAY_DIR, and replaces those of the defaults below that do not fit. The
# file from formats/ that it includes defines how overlays are enabled:
#
#   with_ledkey OVERLAY...  print BOOT_CONFIG with these overlays as ours
#   without_ledkey          print BOOT_CONFIG without ours
#   own_overlays            print the files of ours
#   other_overlays          print what else the boot applies, in order: on each line
#                           a file, or "-" for the tree itself, then parameters
#                           after tabs
#   how_to_undo OVERLAY...  print what to change in BOOT_CONFIG by hand

# shellcheck source=install/boot-config.sh
. "$TOP/install/boot-config.sh"

# The folder of dts-overlays that has the board's template.
TEMPLATE=generic
# Folders that get the overlays too.
OVERLAY_COPIES=()
# Set if one overlay that fails makes the boot drop the others.
ALL_OR_NOTHING=
# Set if the board boots a merged tree and no overlays.
MERGED_TREE=
HEADERS_ADVICE="upgrade the kernel, reboot, and try again"

# Print the packages that may have the headers of a kernel release, the likeliest first.
header_packages() {
	echo "linux-headers-$1"
}

# Print the package that brings the headers of each later kernel, if that is another one.
header_metapackage() { :; }

# Print the file of the tree that the next boot loads, if it is known.
boot_tree() { :; }

# Print the files that can enable an overlay, without our own lines.
boot_lines() {
	without_ledkey
}

# Print those lines without their comments.
users_lines() {
	boot_lines | sed -E 's/(^|[[:space:]])#.*//'
}

# These run before anything changes, after the overlays are in place, and for each
# overlay that is uninstalled.
check_board() { :; }
after_overlays() { :; }
remove_copies() { :; }

is_pi() {
	[[ $COMPATIBLE == *raspberrypi,* ]]
}

is_beaglebone() {
	case $COMPATIBLE in
	*ti,am335x-bone-black* | *ti,am335x-bone-green* | "ti,am335x-bone "*) ;;
	*) return 1 ;;
	esac
}

# Armbian's releases end in BRANCH-FAMILY. The repository may be ahead of the kernel.
armbian_headers() {
	local flavour version

	[[ $1 =~ -([a-z]+-[a-z0-9-]+)$ ]] || return 0
	flavour=${BASH_REMATCH[1]}
	# shellcheck disable=SC2016
	version=$(dpkg-query -W -f '${Version}' "linux-image-$flavour" 2>/dev/null) || true
	echo ${version:+"linux-headers-$flavour=$version"} "linux-headers-$flavour"
}

# Print the first tree below a folder that has the running board's model and compatible.
tree_like_live() {
	local model file

	model=$(live_property model)
	[ -n "$model" ] || return 0
	while read -r file; do
		[ "$(fdtget "$file" / model / compatible 2>/dev/null | tr '\n' ' ')" = \
			"$model$COMPATIBLE" ] || continue
		echo "$file"
		return
	done < <(grep -RlsF --include='*.dtb' -e "${model% }" "$1" | sort)
}

find_board() {
	local file

	for file in "$TOP"/install/boards/*.sh; do
		# shellcheck source=/dev/null
		if (. "$file" && detect); then
			. "$file"
			detect
			check_config
			return
		fi
	done

	if is_pi || is_beaglebone; then
		refuse "found neither config.txt nor uEnv.txt; is the boot partition mounted?"
	fi
	refuse "found no known boot configuration on this board (${COMPATIBLE:-no device tree})." \
		"Is the boot partition mounted? Documentation/installing.md covers other boards."
}

# undo_advice CHANGE: how to make that change to BOOT_CONFIG when the board does not start.
undo_advice() {
	local mount

	mount=$(stat -c %m "$BOOT_CONFIG")
	echo "If the board does not start, put its card in another computer (eMMC: boot a card)."
	if [ "$mount" = / ]; then
		echo "In ${BOOT_CONFIG#/} on its root partition, which takes Linux to open,"
	else
		echo "In ${BOOT_CONFIG#"$mount"/} on its boot partition,"
	fi
	echo "$1."
}
