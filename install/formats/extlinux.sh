# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# extlinux.conf as U-Boot reads it. Only the default label is changed, so any other
# label stays a way to boot without ledkey.

LIST_LINE='^[ \t]*(fdtoverlays|devicetree-overlay)'
# shellcheck source=install/formats/word-list.sh
. "$TOP/install/formats/word-list.sh"

# What every U-Boot takes as a part of a label.
LABEL_KEYWORDS='menu|kernel|linux|append|initrd|fdt|fdtdir|devicetree|devicetreedir|ipappend'

# label_entry KEYWORDS [last]: print the line number and the value of the default label's first
# or last entry with one of the keywords, which are separated by "|".
label_entry() {
	without_ledkey | awk -v wanted="^($1)\$" -v last="${2:-}" '
		{ sub(/\r$/, ""); keyword = tolower($1); value = $0 }
		{ sub(/^[ \t]*[^ \t]+[ \t]*/, "", value); sub(/[ \t]+$/, "", value) }
		keyword == "default" { default_name = value }
		keyword == "label" { names[++labels] = value }
		keyword == "menu" && tolower($2) == "default" { default_name = names[labels] }
		keyword ~ wanted && (last || !(labels in entries)) { entries[labels] = NR " " value }
		END {
			for (label = labels; label > 1 && names[label] != default_name; label--)
				continue
			if (label && label in entries)
				print entries[label]
		}'
}

label_value() {
	label_entry "$1" | cut -d ' ' -f 2-
}

# Print where Linux sees a path of the file. An absolute one starts at the root of the
# file's partition, and any other beside the file.
linux_path() {
	if [[ $1 == /* ]]; then
		realpath -ms "$PARTITION$1"
	else
		realpath -ms "${BOOT_CONFIG%/*}/$1"
	fi
}

# find_partition KERNEL: set PARTITION to where that root is mounted, since /boot may be
# a partition or a mere folder.
find_partition() {
	PARTITION=${BOOT_CONFIG%/extlinux/*}
	if [[ ! -e $PARTITION$1 && (-e $1 || $1 == "$PARTITION"/*) ]]; then PARTITION=; fi
}

# OVERLAY_PREFIX is OVERLAY_DIR as the file names it.
with_ledkey() {
	local paths=("${@/%/.dtbo}") list tree end

	paths=("${paths[@]/#/$OVERLAY_PREFIX}")
	list=$(label_entry 'fdtoverlays|devicetree-overlay')
	tree=$(label_entry 'fdt|fdtdir|devicetree|devicetreedir')
	[ -n "$tree" ] || refuse "the default label of $BOOT_CONFIG has no fdt or fdtdir line." \
		"U-Boot applies overlays only to a tree that it loads, so add one."

	if [ -n "$list" ]; then
		with_words "${list%% *}" "${paths[@]}"
	else
		# Before 2021.04, U-Boot ends the label at this line, and loses what follows.
		end=$(label_entry "$LABEL_KEYWORDS" last)
		with_line "${end%% *}" 'fdtoverlays ' "${paths[@]}"
	fi
}

linux_paths() {
	local path

	while read -r path; do
		[ -z "$path" ] || linux_path "$path"
	done
}

own_overlays() {
	own_words | linux_paths
}

other_overlays() {
	label_value 'fdtoverlays|devicetree-overlay' | tr -s ' \t' '\n' | linux_paths
}

boot_tree() {
	local file folder

	file=$(label_value 'fdt|devicetree')
	folder=$(label_value 'fdtdir|devicetreedir')
	if [ -n "$file" ]; then
		linux_path "$file"
	elif [ -n "$folder" ]; then
		tree_like_live "$(linux_path "$folder")"
	fi
}

how_to_undo() {
	echo "delete the ledkey files from the fdtoverlays line, or that line if it has no others"
}
