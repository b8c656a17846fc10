# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A uEnv.txt whose FDT= names the tree. The line is switched to a merged tree, and a comment
# above it keeps the original.

REPLACED_MARK='# ledkey replaced: '

linux_path() {
	local path=${1#/}

	echo "/boot/${path#boot/}"
}

# Under release 1.1.0, the user switched the line to NAME-ledkey.dtb. If the user has set
# the line to another tree since we switched it, that stays. Users also pick another tree by
# changing only the file's name, so that name goes into the original line. Release 1.2.0 called
# every merged tree ledkey-merged.dtb.
without_ledkey() {
	awk -v mark="$REPLACED_MARK" '
		function renamed(line, name,    end) {
			if (name == "ledkey-merged.dtb" || !match(line, /[^\/="]*\.dtb[" \t\r]*$/))
				return line
			end = line
			sub(/.*\.dtb/, "", end)
			return substr(line, 1, RSTART - 1) name end
		}
		index($0, mark "FDT=") == 1 { original = substr($0, length(mark) + 1); next }
		/^[ \t]*FDT=/ {
			if (original != "" && /[=\/]ledkey\/[^\/]*\.dtb[ \t\r]*$/) {
				gsub(/.*\/|[ \t\r]+$/, "")
				$0 = renamed(original, $0)
			} else if (/-ledkey\.dtb[" \t\r]*$/) {
				sub(/-ledkey\.dtb/, ".dtb")
			}
		}
		{ print }' "$BOOT_CONFIG"
}

original_fdt() {
	without_ledkey | env_value FDT
}

with_ledkey() {
	local number start=

	# The merged tree is named as the original is: from /boot, from the partition, or relatively.
	[[ ! $(original_fdt) =~ ^/?(boot/)? ]] || start=${BASH_REMATCH[0]}
	number=$(without_ledkey | sed -n '/^[[:space:]]*FDT=/=' | tail -n 1)
	without_ledkey | awk -v number="$number" -v mark="$REPLACED_MARK" -v path="$start${1#/boot/}" '
		NR == number { sub(/^[ \t]*/, ""); print mark $0; $0 = "FDT=" path }
		{ print }'
}

own_entries() {
	local path

	path=$(env_value FDT <"$BOOT_CONFIG")
	[ "$path" = "$(original_fdt)" ] || linux_path "$path"
}

other_entries() { :; }

boot_trees() {
	linux_path "$(original_fdt)"
}

how_to_undo() {
	echo "set FDT=$(original_fdt)"
}
