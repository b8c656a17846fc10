# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2317
# Finding the board, and the contract of a board's file. find_board sets the constants below,
# and then they stay as they are.
#
# A file in boards/ must define detect(). That succeeds on its board, and sets BOOT_CONFIG to the
# boot file and OVERLAY_DIR to the folder for our files. It runs twice, and must change no file.
#
# The board's file, or the file from formats/ that it includes, must also define these:
#
#   with_ledkey ENTRY...    print BOOT_CONFIG with these entries as ours
#   without_ledkey          print BOOT_CONFIG without ours
#   own_entries             print ours, one a line
#   other_entries           print what else the boot applies, in order
#
# An entry is the path of an overlay or of a merged tree, then its parameters after tabs.
# In other_entries, the path "-" stands for the tree itself.
#
# Either file may override the constants and the functions that stand between here and is_pi,
# and those in this list, but nothing else:
#
#   TAKES_CRLF              boot-config.sh: the loader drops a CR at the end of a line
#   how_to_undo ENTRY...    boot-config.sh: print what to change in BOOT_CONFIG by hand
#   is_current ENTRY...     boot-config.sh: whether the boot has just these entries already
#   show_change ENTRY...    boot-config.sh: print what put_in would change, or refuse
#   put_in ENTRY...         boot-config.sh: make the boot use these entries
#   take_out                boot-config.sh: make the boot use none of ours
#   plan_boot MIRROR ENTRY  plan.sh: add the boot's files to MIRROR, and print their entries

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

# Print the file of the tree that the next boot loads, even if it is missing. Where the loader
# chooses, print each that it may choose.
boot_trees() { :; }

# Print the files that can enable an overlay, without our own lines.
boot_lines() {
	without_ledkey
}

# Called when the boot file has lost our lines. Succeeds to leave them out, as the user's doing,
# and fails to have them put back.
accept_removal() { :; }

# These run before "enable" and before "disable", and may refuse.
check_board() { :; }
check_disable() { :; }

# Runs before each refresh, to put back overlays that a kernel's package has deleted.
restore_overlays() { :; }

# remove_copies OVERLAY: delete the copies that the system has made of an overlay that we removed.
remove_copies() { :; }

# Runs in "enable", "disable" and each refresh, to correct what the system has noted of our files.
mend_records() { :; }

is_pi() {
	[[ $COMPATIBLE == *raspberrypi,* ]]
}

is_beaglebone() {
	case $COMPATIBLE in
	*ti,am335x-bone-black* | *ti,am335x-bone-green* | "ti,am335x-bone "*) ;;
	*) return 1 ;;
	esac
}

# Print the output of boot_lines without its comments.
users_lines() {
	boot_lines | sed -E 's/(^|[[:space:]])#.*//'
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
