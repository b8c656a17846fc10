# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2317
# Finding the board. find_board sets the constants below, and then they stay as they are.
# A file in boards/ defines detect(), which also sets BOOT_CONFIG and OVERLAY_DIR, and replaces
# the defaults that do not fit. The file from formats/ that it includes defines these:
#
#   with_ledkey ENTRY...    print BOOT_CONFIG with these entries as ours
#   without_ledkey          print BOOT_CONFIG without ours
#   own_entries             print ours, one a line
#   other_entries           print what else the boot applies, in order
#   how_to_undo ENTRY...    print what to change in BOOT_CONFIG by hand
#
# An entry is the path of an overlay or of a merged tree, then its parameters after tabs.
# In other_entries, the path "-" stands for the tree itself.

# shellcheck source=install/boot/boot-config.sh
. "$TOP/install/boot/boot-config.sh"

# The folder of dts-overlays that has the board's template.
TEMPLATE=generic
# Folders that get the overlays too.
OVERLAY_COPIES=()
# Set if one overlay that fails makes the boot drop the others.
ALL_OR_NOTHING=
# Set if the user's overlays are off until our lines switch them on, and one that fails is fatal.
WAKES_OVERLAYS=
# Set if the loader is given a merged tree, and no overlays.
MERGES=
# Set if the loader could be given either.
CAN_MERGE=
# Set if the loader adds to the tree, as for HATs and capes. The running tree is then checked too.
LOADER_ADDS=
# Set if the board boots whatever an overlay does.
SKIPS_BAD_OVERLAYS=
HEADERS_ADVICE="upgrade the kernel, reboot, and try again"

# Print the packages that may have the headers of a kernel release, the likeliest first.
header_packages() {
	echo "linux-headers-$1"
}

# Print the package that brings the headers of each later kernel, if that is another one.
header_metapackage() { :; }

# Print the file of the tree that the next boot loads, even if it is missing. Where the loader
# chooses, print each that it may choose.
boot_trees() { :; }

# Print the files that can enable an overlay, without our own lines.
boot_lines() {
	without_ledkey
}

# Print those lines without their comments.
users_lines() {
	boot_lines | sed -E 's/(^|[[:space:]])#.*//'
}

# The boot file has lost our lines. Fails if that was not the user's doing.
accept_removal() { :; }

# These run before "enable", before "disable", before each refresh, and for each overlay that
# is removed.
check_board() { :; }
check_disable() { :; }
restore_overlays() { :; }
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

# trees_like_live FILE-OR-FOLDER...: print the trees that have the running board's first
# compatible. If some have its model too, print only those. Identical files count once.
trees_like_live() {
	local model file found same_board=() same_model=()

	[ -n "$COMPATIBLE" ] || return 0
	model=$(live_property model)
	while read -r file; do
		found=$(fdtget -d '' "$file" / compatible / model 2>/dev/null) || continue
		[[ $found == "${COMPATIBLE%% *}"[[:space:]]* ]] || continue
		same_board+=("$file")
		[ "${found#*$'\n'} " != "$model" ] || same_model+=("$file")
	done < <(grep -RlsF --include='*.dtb' --exclude='*-ledkey.dtb' --exclude-dir=ledkey \
		-e "${COMPATIBLE%% *}" "$@" | sort)

	[ ${#same_model[@]} = 0 ] || same_board=("${same_model[@]}")
	[ ${#same_board[@]} = 0 ] ||
		cksum "${same_board[@]}" | awk '!seen[$1]++' | cut -d ' ' -f 3-
}

find_board() {
	local file

	for file in "$TOP"/install/boot/boards/*.sh; do
		# shellcheck source=/dev/null
		if (. "$file" && detect); then
			. "$file"
			detect || true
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
