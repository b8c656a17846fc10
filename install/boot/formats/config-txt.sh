# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2153
# The Raspberry Pi's config.txt.

TAKES_CRLF=1

is_current() {
	has_entries "$@"
}

# Only the lines that with_ledkey writes are dropped, so not a second display. Without our "[all]", the user's
# later lines would fall under an earlier filter such as [pi4]. Without our "dtoverlay=", a later
# dtparam line would go to an earlier overlay. In those two cases the line is written back.
without_ledkey() {
	filter_block '
		!inside { had_section = ours = 0 }
		inside && line ~ /^\[/ && !had_section++ && line == "[all]" {
			owes_all = filtered
			next
		}
		inside && (line ~ /^dtoverlay=(ledkey-labels)?$/ ||
			line ~ /^dtoverlay=ledkey-/ && !displays++) {
			ours = line != "dtoverlay="
			owes_end = in_overlay
			next
		}
		ours && line ~ /^dtparam=('"$PARAMETERS"')(=|$)/ { next }

		tolower(line) ~ /^\[all\]/ { owes_all = filtered = 0 }
		owes_all && line !~ /^(#|$)/ { print "[all]" cr; owes_all = filtered = 0 }
		line ~ /^(\[|include[ \t])/ && tolower(line) !~ /^\[all\]/ { filtered = 1 }

		line ~ /^(dt|device_tree_)overlay/ {
			in_overlay = line !~ /=$/
			owes_end = ours = 0
		}
		owes_end && line ~ /^(dtparam|device_tree_param|include)/ {
			print "dtoverlay=" cr
			owes_end = in_overlay = 0
		}
		{ print }'
}

with_ledkey() {
	local entry fields line lines=()

	for entry; do
		IFS=$'\t' read -r -a fields <<<"$entry"
		fields[0]=dtoverlay=$(basename "${fields[0]}" .dtbo)
		line=$(IFS=,; echo "${fields[*]}")
		# The firmware cuts a line at 98 characters.
		if [ ${#line} -le 98 ]; then
			lines+=("$line")
		else
			lines+=("${fields[0]}")
			fields=("${fields[@]:1}")
			lines+=("${fields[@]/#/dtparam=}")
		fi
	done

	# The empty overlay keeps later dtparam lines away from ours.
	with_block '[all]' "${lines[@]}" 'dtoverlay='
}

# Copy standard input, with the lines of each included file in its place.
with_includes() {
	local depth=${1:-0} line file

	while read -r line || [ -n "$line" ]; do
		line=${line%$'\r'} line=${line#$'\xef\xbb\xbf'}
		if [[ $line =~ ^include[[:space:]]+([^[:space:]]+) ]]; then
			file=${BOOT_CONFIG%/*}/${BASH_REMATCH[1]}
			[[ ! -f $file || $depth -ge 8 ]] || with_includes $((depth + 1)) <"$file"
		else
			printf '%s\n' "$line"
		fi
	done
}

boot_lines() {
	without_ledkey | with_includes
}

# Whether a model filter, such as pi4, takes in this board.
is_model() {
	local -A models=([pi5]=bcm2712 [pi500]=',500 ' [cm5]=5-compute [pi4]=bcm2711
		[pi400]=',400 ' [cm4]=4-compute [cm4s]=4-compute-module-s [pi3]=',3-'
		[pi3+]=',3-.*-plus' [cm3]=3-compute [pi2]=',2-' [pi1]=',(model-[ab]|compute)'
		[pi0]=model-zero [pi0w]='model-zero-(2|w)' [pi02]=model-zero-2)

	[[ $COMPATIBLE =~ ${models[$1]:-.} ]]
}

# Print the lines that apply to this board. A filter that cannot be judged lets lines pass.
active_lines() {
	local line other_model='' never=''

	boot_lines | while read -r line; do
		case ${line,,} in
		'[all]'*) other_model='' never='' ;;
		'[none]'* | '[tryboot]'*) never=1 ;;
		'[pi'* | '[cm'*)
			line=${line,,} line=${line#[} other_model=''
			is_model "${line%%]*}" || other_model=1 ;;
		*) [ -n "$other_model$never" ] || printf '%s\n' "$line" ;;
		esac
	done
}

# Turn dtoverlay and dtparam lines into entries.
overlay_entries() {
	awk -v folder="$OVERLAY_DIR" '
		function flush() { if (record != "-") print record }
		BEGIN { record = "-" }
		!match($0, /^(dt|device_tree_)(overlay|param)[ \t]*=[ \t]*/) { next }
		{ rest = substr($0, RLENGTH + 1); sub(/[ \t]+#.*/, "", rest) }
		/^[a-z_]*overlay/ {
			flush()
			name = rest
			sub(/[,:].*/, "", name)
			rest = substr(rest, length(name) + 2)
			record = name == "" ? "-" : folder "/" name ".dtbo"
		}
		rest != "" { gsub(/[ \t]*,[ \t]*/, "\t", rest); record = record "\t" rest }
		END { flush() }'
}

own_entries() {
	block_lines | awk '/^dtoverlay/ { ours = /=ledkey-labels$/ || /=ledkey-/ && !displays++ }
		ours && /^dt(overlay|param=('"$PARAMETERS"')(=|$))/' | overlay_entries
}

# overlay_map.dtb can name another file for this SoC.
other_entries() {
	local map=$OVERLAY_DIR/overlay_map.dtb soc=bcm2835 file parameters name

	[[ ! $COMPATIBLE =~ bcm271[12] ]] || soc=${BASH_REMATCH[0]}
	active_lines | overlay_entries | while IFS=$'\t' read -r file parameters; do
		name=${file##*/}
		if [ -e "$map" ] &&
			name=$(fdtget -t s "$map" "/${name%.dtbo}" "$soc" 2>/dev/null); then
			[ -z "$name" ] || file=$OVERLAY_DIR/$name.dtbo
		fi
		printf '%s\n' "$file${parameters:+$'\t'}$parameters"
	done
}
