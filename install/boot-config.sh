# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Editing config.txt and uEnv.txt. All that is ours stands between two marks,
# which later releases must go on recognising.

BEGIN_MARK='# ledkey begin: "make install" rewrites these lines'
END_MARK='# ledkey end'

line_end() {
	if grep -q $'\r$' "$1"; then printf '\r'; fi
}

# Print FILE without our block. What followed the block was under its [all], and
# must stay so.
without_block() {
	awk -v cr="$(line_end "$1")" '
		{ line = $0; sub(/\r$/, "", line) }
		line ~ /^# ledkey begin/ { inside = 1 }
		inside {
			if (line == "[all]" && filtered) owed = 1
			if (line == "# ledkey end") inside = 0
			next
		}
		line ~ /^[ \t]*\[/ { filtered = tolower(line) !~ /^[ \t]*\[all\]/; if (!filtered) owed = 0 }
		owed && line !~ /^[ \t]*(#|$)/ { print "[all]" cr; owed = 0 }
		{ print }
	' "$1"
}

check_block() {
	[ "$(grep -c '^# ledkey begin' "$1")" = "$(grep -c "^$END_MARK" "$1")" ] ||
		die "$1 has only one of its two '# ledkey' marks; mend that by hand"
}

# with_block FILE LINE...: print FILE with our block at its end.
with_block() {
	local file=$1

	shift
	# A last line without an end gets the file's kind.
	without_block "$file" | sed "\$s/\r\?\$/$(line_end "$file")/"
	printf "%s$(line_end "$file")\n" "$BEGIN_MARK" "$@" "$END_MARK"
}

# rpi_config FILE OVERLAY [PARAMETER...]
rpi_config() {
	local file=$1 line=dtoverlay=$2 lines

	shift 2
	lines=("$line${1+,}$(IFS=,; echo "$*")")
	# The firmware cuts a line at 98 characters.
	[ ${#lines[0]} -le 98 ] || lines=("$line" "${@/#/dtparam=}")

	# The empty overlay keeps later dtparam lines away from ours.
	with_block "$file" '[all]' "${lines[@]}" 'dtoverlay='
}

# beaglebone_config FILE OVERLAY-PATH
beaglebone_config() {
	local others slot

	others=$(without_block "$1")
	for slot in 4 5 6 7; do
		grep -q "^[[:space:]]*uboot_overlay_addr$slot=[^[:space:]]" <<<"$others" && continue
		with_block "$1" 'enable_uboot_overlays=1' "uboot_overlay_addr$slot=$2"
		return
	done
	die "uboot_overlay_addr4 to 7 are all taken in $1; free one"
}

# replace_file FILE NEW: a power cut leaves the old file or the new one, whole.
replace_file() {
	cp -p "$1" "$1.ledkey-new" && cat "$2" >"$1.ledkey-new" && sync "$1.ledkey-new" &&
		mv "$1.ledkey-new" "$1"
}

# The backup is the file as it is without ledkey.
back_up() {
	cp -p "$1" "$1.ledkey-backup" || return
	! grep -q "^$END_MARK" "$1" || without_block "$1" >"$1.ledkey-backup"
}

# enable_config FILE NEW: fails if there was nothing to do.
enable_config() {
	cmp -s "$1" "$2" && return 1
	[ -e "$1.ledkey-backup" ] || back_up "$1" || die "cannot back up $1"
	replace_file "$1" "$2" || die "cannot write $1"
}

# disable_config FILE: the backup goes too, unless the file has changed since.
disable_config() {
	local new

	check_block "$1"
	new=$(mktemp)
	without_block "$1" >"$new"
	if [ -e "$1.ledkey-backup" ] &&
		diff -q --strip-trailing-cr <(awk 1 "$1.ledkey-backup") "$new" >/dev/null; then
		mv "$1.ledkey-backup" "$1"
	else
		replace_file "$1" "$new"
	fi
	rm "$new"
}
