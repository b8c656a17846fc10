# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Editing BOOT_CONFIG, whatever its format. Comments mark what is ours, and later
# releases must go on recognising them.

BEGIN_MARK='# ledkey begin: "make install" rewrites these lines'
END_MARK='# ledkey end'

line_end() {
	if grep -q $'\r$' "$BOOT_CONFIG"; then printf '\r'; fi
}

# Print the file without our block. In config.txt, the lines that followed the block
# were under its [all], so they get an [all] of their own if they need one.
without_block() {
	awk -v cr="$(line_end)" '
		{ line = $0; sub(/\r$/, "", line) }
		line ~ /^# ledkey begin/ { inside = 1 }
		inside {
			if (line == "[all]" && filtered) owed = 1
			if (line == "# ledkey end") inside = 0
			next
		}
		line ~ /^[ \t]*\[/ {
			filtered = tolower(line) !~ /^[ \t]*\[all\]/
			if (!filtered) owed = 0
		}
		owed && line !~ /^[ \t]*(#|$)/ { print "[all]" cr; owed = 0 }
		{ print }
	' "$BOOT_CONFIG"
}

# Print the file with a block of these lines at its end.
with_block() {
	# A last line without an end gets the file's kind.
	without_block | sed "\$s/\r\?\$/$(line_end)/"
	printf "%s$(line_end)\n" "$BEGIN_MARK" "$@" "$END_MARK"
}

block_lines() {
	sed -n 's/\r$//; /^# ledkey begin/,/^# ledkey end/p' "$BOOT_CONFIG"
}

how_to_undo() {
	echo "delete the lines from \"# ledkey begin\" to \"$END_MARK\""
}

check_config() {
	local begins

	begins=$(grep -c '^# ledkey begin' "$BOOT_CONFIG") || true
	! grep -qaP '\x00' "$BOOT_CONFIG" ||
		refuse "$BOOT_CONFIG is no plain text, perhaps UTF-16: save it as UTF-8."
	[ "$begins" = "$(grep -c "^$END_MARK" "$BOOT_CONFIG")" ] ||
		refuse "$BOOT_CONFIG has only one of its two '# ledkey' marks; mend that by hand."
}

has_marks() {
	grep -Eq '^[[:space:]]*# ledkey (end|added)' "$BOOT_CONFIG"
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

# enable_config NEW: fails if there was nothing to do.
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
