# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Editing BOOT_CONFIG, whatever its format. Comments mark what is ours, and later
# releases must go on recognising them.

BEGIN_MARK='# ledkey begin: "make install" rewrites these lines'
END_MARK='# ledkey end'
# What is read as a mark, in awk and in grep -E. Editors add blanks and carriage returns.
BEGIN_PATTERN=$'^[ \t]*# ledkey begin([: \t\r].*)?$'
END_PATTERN=$'^[ \t]*# ledkey end[ \t\r]*$'
# The mark of formats/word-list.sh, which names only overlays of ours.
ADDED_PATTERN=$'^[ \t]*# ledkey added( the line)?:([ \t]+[^ \t]*ledkey-[^ \t=]*)+[ \t\r]*$'

line_end() {
	if grep -q $'\r$' "$BOOT_CONFIG"; then printf '\r'; fi
}

# filter_block RULES: run awk's rules on each line but the marks. They get "line", which is
# trimmed, "inside", which is set between the marks, and "cr", which ends a new line.
filter_block() {
	awk -v begin="$BEGIN_PATTERN" -v end="$END_PATTERN" -v cr="$(line_end)" '
		$0 ~ begin { inside = 1; next }
		$0 ~ end { inside = 0; next }
		{ line = $0; gsub(/^[ \t]+|[ \t\r]+$/, "", line) }
		'"$1" "$BOOT_CONFIG"
}

# Print the file with a block of these lines at its end.
with_block() {
	# If the last line has no line end, sed adds the CR of a CRLF file.
	without_ledkey | sed "\$s/\r\?\$/$(line_end)/"
	printf "%s$(line_end)\n" "$BEGIN_MARK" "$@" "$END_MARK"
}

block_lines() {
	filter_block 'inside { print line }'
}

how_to_undo() {
	echo "delete the lines from \"# ledkey begin\" to \"$END_MARK\""
}

marks_alternate() {
	awk -v begin="$BEGIN_PATTERN" -v end="$END_PATTERN" '
		$0 ~ begin && ++depth != 1 || $0 ~ end && --depth != 0 { exit }
		END { exit depth != 0 }' "$BOOT_CONFIG"
}

check_config() {
	! grep -qaP '\x00' "$BOOT_CONFIG" ||
		refuse "$BOOT_CONFIG is no plain text, perhaps UTF-16: save it as UTF-8."
	marks_alternate || refuse "the marks in $BOOT_CONFIG do not pair up; mend that by hand." \
		"After each \"# ledkey begin\" must come \"$END_MARK\", on a line of its own."
}

has_marks() {
	grep -Eq "$END_PATTERN|$ADDED_PATTERN" "$BOOT_CONFIG"
}

# is_named FILE LINES: whether lines of a boot file name this overlay or tree, with or
# without its ending. Case is ignored, as on FAT.
is_named() {
	local name=${1##*/} edge='[^[:alnum:]_.+-]'

	name=${name,,}
	[[ $name =~ \.dtbo?$ && " ${2,,} " =~ $edge"${name%.*}"(\.dtbo?)?$edge ]]
}

# replace_config NEW: a power cut leaves the old file or the new one, whole.
replace_config() {
	local file temporary

	file=$(realpath "$BOOT_CONFIG") temporary=$file.ledkey-new
	if ! { cp -p "$file" "$temporary" && cat "$1" >"$temporary" && sync -f "$temporary"; }; then
		rm -f "$temporary"
		die "cannot write $BOOT_CONFIG, which is unchanged"
	fi
	mv "$temporary" "$file"
	sync -f "$file"
}

# The backup is the file as it is without ledkey.
back_up() {
	cp -p "$BOOT_CONFIG" "$BOOT_CONFIG.ledkey-backup" || return
	! has_marks || without_ledkey >"$BOOT_CONFIG.ledkey-backup"
}

# enable_config NEW: back up BOOT_CONFIG and replace it. Returns 1 if it equals NEW already.
enable_config() {
	cmp -s "$BOOT_CONFIG" "$1" && return 1
	[ -e "$BOOT_CONFIG.ledkey-backup" ] || back_up || die "cannot back up $BOOT_CONFIG"
	replace_config "$1"
}

# The backup goes too, unless the file has changed since it was made.
disable_config() {
	local backup=$BOOT_CONFIG.ledkey-backup new

	new=$(mktemp)
	without_ledkey >"$new"
	if [ -e "$backup" ] &&
		diff -q --strip-trailing-cr <(awk 1 "$backup") "$new" >/dev/null; then
		replace_config "$backup"
		rm "$backup"
	else
		replace_config "$new"
	fi
	rm "$new"
}

# Print the value of the last line NAME=VALUE of standard input.
env_value() {
	awk -v start="^[ \t]*$1=" 'sub(start, "") { gsub(/"|^[ \t]+|[ \t\r]+$/, ""); value = $0 }
		END { print value }'
}
