# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Writing files, whole or not at all. A "mirror" is a folder in which new files wait under
# their full paths, as MIRROR/boot/x does for /boot/x.

# New files wait on their own disk under this name or ending, so that a rename puts each in place.
STAGING=.ledkey-new

# check_disk KIB PATH...: refuse unless each could be written, with that much room.
check_disk() {
	local path free

	for path in "${@:2}"; do
		while [ ! -d "$path" ]; do path=${path%/*} path=${path:-/}; done
		[[ -w $path || $EUID != 0 ]] ||
			refuse "$path is read-only. To write to it:" \
				"sudo mount -o remount,rw $(stat -c %m "$path")"
		free=$(($(stat -f -c '%a * %S / 1024' "$path")))
		((free >= $1)) ||
			refuse "the disk of $path is full: it has $free KiB free, and needs $1."
	done
}

# stage_file FILE NEW [MODEL]: write NEW beside FILE, with the owner and mode of FILE or MODEL.
stage_file() {
	local temporary

	temporary=$(realpath "$1")$STAGING
	if ! { cp -p --attributes-only "$(realpath "${3:-$1}")" "$temporary" &&
		cat "$2" >"$temporary" && sync -f "$temporary"; }; then
		rm -f "$temporary"
		die "cannot write $1, which is unchanged"
	fi
}

commit_file() {
	local file

	file=$(realpath "$1")
	mv "$file$STAGING" "$file"
	sync -f "$file"
}

# replace_file FILE NEW [MODEL]: a power cut leaves the old file or the new one.
replace_file() {
	stage_file "$@"
	commit_file "$1"
}

# mirror_add MIRROR FOLDER FILE...
mirror_add() {
	[ -d "$1$2" ] || mkdir -p "$1$2"
	cp "${@:3}" "$1$2"
}

# mirror_write MIRROR PATH: from standard input.
mirror_write() {
	[ -d "$1${2%/*}" ] || mkdir -p "$1${2%/*}"
	cat >"$1$2"
}

mirror_files() {
	find "$1" -type f -printf '/%P\n' | sort
}

mirror_folders() {
	find "$1" -type f -printf '%h\n' | sort -u | cut -b $((${#1} + 1))-
}

# Drop the files that are in place already.
mirror_trim() {
	(cd "$1" && find . -type f -exec md5sum {} +) | (cd / && { md5sum -c 2>/dev/null || true; }) |
		sed -n 's/: OK$//p' | (cd "$1" && xargs -r -d '\n' rm)
}

# Copy the files to their disks. If one is full, no file has changed yet.
mirror_stage() {
	local folder folders file files

	mapfile -t folders < <(mirror_folders "$1")
	[ ${#folders[@]} -gt 0 ] || return 0
	rm -rf "${folders[@]/%//$STAGING}"
	for folder in "${folders[@]}"; do
		files=()
		for file in "$1$folder"/*; do [ ! -f "$file" ] || files+=("$file"); done
		if ! { mkdir -p "$folder/$STAGING" && cp "${files[@]}" "$folder/$STAGING"; }; then
			rm -rf "${folders[@]/%//$STAGING}"
			die "cannot write to $folder; the boot configuration is unchanged"
		fi
	done
	sync -f "${folders[@]}"
}

# Put the staged files in place, and list them for the uninstall.
mirror_commit() {
	local folder folders

	mapfile -t folders < <(mirror_folders "$1")
	[ ${#folders[@]} -gt 0 ] || return 0
	mirror_files "$1" | edit_manifest add
	for folder in "${folders[@]}"; do
		mv -f "$folder/$STAGING"/* "$folder"
	done
	rmdir "${folders[@]/%//$STAGING}"
	sync -f "${folders[@]}"
}

manifest() {
	[ ! -e "$MANIFEST" ] || cat "$MANIFEST"
}

# edit_manifest add|drop: the files on standard input.
edit_manifest() {
	local new=$SCRATCH/manifest

	if [ "$1" = add ]; then
		sort -u - <(manifest) >"$new"
	else
		sort | comm -13 - <(manifest | sort -u) >"$new"
	fi
	! cmp -s "$new" <(manifest) || return 0
	mkdir -p "$STATE"
	replace_file "$MANIFEST" "$new" "$new"
}

# remove_files FILE...: also the folders that were made for them.
remove_files() {
	local folder folders=("${@%/*}")

	[ $# -gt 0 ] || return 0
	rm -f "$@"
	rm -rf "${folders[@]/%//$STAGING}"
	for folder in "${folders[@]}"; do
		while [[ $folder/ == */ledkey/* ]] && rmdir "$folder" 2>/dev/null; do
			folder=${folder%/*}
		done
	done
	printf '%s\n' "$@" | edit_manifest drop
}
