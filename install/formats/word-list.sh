# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Formats that list all overlays on one line, which the user's tools edit too. A comment
# above the line says which words are ours, and whether the line itself is. The file that
# includes this one sets LIST_LINE, a pattern for the line in lower case.

WORDS_MARK='# ledkey added:'
LINE_MARK='# ledkey added the line:'

own_words() {
	awk -v mark="$ADDED_PATTERN" '$0 ~ mark {
		gsub(/^[^:]*:|\r/, "")
		for (i = 1; i <= NF; i++) print $i
	}' "$BOOT_CONFIG"
}

without_ledkey() {
	awk -v list="$LIST_LINE" -v mark="$ADDED_PATTERN" '
		function remove(line, word,    from, at, before, after) {
			for (from = 1; (at = index(substr(line, from), word)); from += at) {
				before = substr(line, 1, from + at - 2)
				after = substr(line, from + at - 1 + length(word))
				if (before !~ /[ \t="]$/ || after !~ /^([ \t"\r]|$)/)
					continue
				if (!sub(/[ \t]$/, "", before))
					sub(/^ /, "", after)
				return before after
			}
			return line
		}
		$0 ~ mark {
			own_line = $0 ~ /added the line:/
			sub(/^[^:]*:/, "")
			sub(/\r$/, "")
			count = split($0, words, " ")
			next
		}
		# If the marked line was deleted, the list of the next label is not ours.
		tolower($1) == "label" { count = 0 }
		count && tolower($0) ~ list {
			for (; count; count--)
				$0 = remove($0, words[count])
			if (own_line && tolower($0) ~ list "[ \t\r]*$")
				next
		}
		{ print }
	' "$BOOT_CONFIG"
}

# with_words NUMBER WORD...: add to that line of the file without ours.
with_words() {
	without_ledkey | words="${*:2}" awk -v number="$1" -v mark="$WORDS_MARK" \
		-v cr="$(line_end)" '
		NR == number {
			match($0, /^[ \t]*/)
			print substr($0, 1, RLENGTH) mark " " ENVIRON["words"] cr
			match($0, /"?\r?$/)
			start = substr($0, 1, RSTART - 1)
			$0 = start (start ~ /[="]$/ ? "" : " ") ENVIRON["words"] substr($0, RSTART)
		}
		{ print }'
}

# with_line NUMBER START WORD...: add a line after that one, with the same indent.
with_line() {
	without_ledkey | words="${*:3}" awk -v number="$1" -v start="$2" -v mark="$LINE_MARK" \
		-v cr="$(line_end)" '
		function add() {
			print indent mark " " ENVIRON["words"] cr
			print indent start ENVIRON["words"] cr
		}
		BEGIN { if (!number) add() }
		NR == number {
			match($0, /^[ \t]*/)
			indent = substr($0, 1, RLENGTH)
			sub(/\r$/, "")
			print $0 cr
			add()
			next
		}
		{ print }'
}
