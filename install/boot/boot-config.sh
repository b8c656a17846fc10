# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Editing BOOT_CONFIG, whatever its format. Comments mark what is ours, and later
# releases must go on recognising them. Each function reads the file anew.

BEGIN_MARK='# ledkey begin: "ledkeyctl enable" rewrites these lines'
END_MARK='# ledkey end'
# What is read as a mark, in awk and in grep -E. Editors add blanks and carriage returns.
BEGIN_PATTERN=$'^[ \t]*# ledkey begin([: \t\r].*)?$'
END_PATTERN=$'^[ \t]*# ledkey end[ \t\r]*$'

# Set if the loader drops a CR at the end of a line. U-Boot takes it for a part of the value.
TAKES_CRLF=

# line_end VARIABLE: set it to what our lines have before their LF.
line_end() {
	printf -v "$1" ''
	[[ -z $TAKES_CRLF || $(<"$BOOT_CONFIG")$'\n' != *$'\r\n'* ]] || printf -v "$1" '\r'
}

# filter_block RULES: run awk's rules on each line but the marks. They get "line", which is
# trimmed, "inside", which is set between the marks, and "cr", which ends a new line.
filter_block() {
	local cr

	line_end cr
	awk -v begin="$BEGIN_PATTERN" -v end="$END_PATTERN" -v cr="$cr" '
		$0 ~ begin { inside = 1; next }
		$0 ~ end { inside = 0; next }
		{ line = $0; gsub(/^[ \t]+|[ \t\r]+$/, "", line) }
		'"$1" "$BOOT_CONFIG"
}

# Print the file with a block of these lines at its end.
with_block() {
	local cr

	line_end cr
	without_ledkey | awk -v cr="$cr" '
		NR > 1 { print last }
		{ last = $0 }
		END { if (NR) print last (last ~ /\r$/ ? "" : cr) }'
	printf "%s$cr\n" "$BEGIN_MARK" "$@" "$END_MARK"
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

# is_named FILE LINES: whether lines of a boot file name this overlay or tree, with or
# without its ending. Case is ignored, as on FAT.
is_named() {
	local name=${1##*/} edge='[^[:alnum:]_.+-]'

	# A merged tree differs from the board's own only by its folder.
	[[ $1 != */ledkey/*.dtb ]] || name=ledkey/${1##*/ledkey/}
	name=${name,,}
	[[ $name =~ \.dtbo?$ && " ${2,,} " =~ $edge"${name%.*}"(\.dtbo?)?$edge ]]
}

# is_current ENTRY...: whether BOOT_CONFIG enables just these already.
is_current() {
	cmp -s <(with_ledkey "$@") "$BOOT_CONFIG"
}

# For formats where it makes no difference which lines follow our block.
has_entries() {
	[ "$(own_entries)" = "$(printf '%s\n' "$@")" ]
}

# show_change ENTRY...
show_change() {
	with_ledkey "$@" >"$SCRATCH/config"
	diff -u -L "$BOOT_CONFIG" -L "$BOOT_CONFIG" "$BOOT_CONFIG" "$SCRATCH/config" || true
}

# rewrite_config COMMAND...: with what the command prints. If another program changes the file
# meanwhile, the command runs again.
rewrite_config() {
	local before

	until [ "${before:-}" = "$(cksum <"$BOOT_CONFIG")" ]; do
		before=$(cksum <"$BOOT_CONFIG")
		"$@" >"$SCRATCH/config"
		stage_file "$BOOT_CONFIG" "$SCRATCH/config"
	done
	commit_file "$BOOT_CONFIG"
}

# Print the file without our lines. If nothing else has changed since the backup, that is the
# backup, which also has the line ends as they were.
original_config() {
	if cmp -s <(awk 1 "$BOOT_CONFIG.ledkey-backup" 2>&1) <(without_ledkey) ||
		cmp -s <(sed '$s/$/\r\n/' "$BOOT_CONFIG.ledkey-backup" 2>&1) <(without_ledkey); then
		cat "$BOOT_CONFIG.ledkey-backup"
	else
		without_ledkey
	fi
}

# put_in ENTRY...: the backup is the file as it was before the first time.
put_in() {
	local original=$SCRATCH/original

	if [ ! -s "$BOOT_CONFIG.ledkey-backup" ]; then
		cat "$BOOT_CONFIG" >"$original"
		! grep -q ledkey "$BOOT_CONFIG" || without_ledkey >"$original"
		replace_file "$BOOT_CONFIG.ledkey-backup" "$original" "$BOOT_CONFIG"
	fi
	rewrite_config with_ledkey "$@"
}

take_out() {
	cmp -s <(awk 1 "$BOOT_CONFIG") <(without_ledkey) || rewrite_config original_config
}

# Print the value of the last line NAME=VALUE of standard input.
env_value() {
	awk -v start="^[ \t]*$1=" 'sub(start, "") { gsub(/"|^[ \t]+|[ \t\r]+$/, ""); value = $0 }
		END { print value }'
}
