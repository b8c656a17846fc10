# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# Building the device tree of the next boot in $tree, and checking its displays.

# What ledkey-tree exits with if it cannot apply a parameter that the firmware perhaps can.
UNKNOWN_PARAMETER=3

# Set tree, and tree_origin to its file, to "running", or to nothing if it cannot be read.
# The running tree has what only the boot loader knows of, such as HATs and capes.
read_tree() {
	local file ours=()

	tree=$work/tree.dtb tree_origin=$(boot_tree)
	if [ -f "$tree_origin" ]; then
		cat "$tree_origin" >"$tree"
		fdtget -l "$tree" / >/dev/null || refuse "$tree_origin is no compiled device tree."
		return
	fi

	tree_origin=
	cat /sys/firmware/fdt >"$tree" 2>/dev/null ||
		dtc -q -f -I fs -O dtb -o "$tree" "$LIVE_TREE" 2>/dev/null || return 0
	grep -qa gpio-controller "$tree" || return 0

	# The displays of this boot are not those of the next.
	while read -r file; do
		! fdtget -l "$file" / >/dev/null 2>&1 || ours+=("$file")
	done < <(own_overlays)
	if ledkey-tree forget "$tree" "${ours[@]}"; then tree_origin=running; fi
}

# Give the stand-in for an unreadable tree each label and path that an overlay refers to.
stand_in_for() {
	local label cells fragment path

	for label in $(fdtget -p "$1" /__fixups__ 2>/dev/null); do
		! fdtget "$tree" /__symbols__ "$label" >/dev/null 2>&1 || continue
		cells=2
		[[ $label != pio && $label != r_pio ]] || cells=3
		echo "/dts-v1/; /plugin/; &{/} { $label: $label {
			#gpio-cells = <$cells>; #address-cells = <1>; }; };" |
			dtc -q -@ -o "$work/stand-in.dtbo"
		ledkey-tree merge "$tree" "$work/stand-in.dtbo"
	done
	for fragment in $(fdtget -l "$1" /); do
		path=$(fdtget -d / "$1" "/$fragment" target-path)
		[[ $path != /?* ]] || fdtput -p -c "$tree" "$path"
	done
}

# An overlay cannot refer to a GPIO controller that has no label. Where the board's tree
# lacks a usual one, an overlay that comes first adds it, by the controller's path.
add_labels() {
	local missing label path phandle symbols='' phandles='' count=0

	missing=$(ledkey-tree labels "$tree" "$overlay" 2>&1) || refuse "${source:-$name}: $missing"
	[ -n "$missing" ] || return 0

	while read -r label path phandle; do
		symbols+="$label = \"$path\"; "
		[ "$phandle" = 0 ] || continue
		# The controller needs a phandle. An overlay must not add one: if a later kernel's
		# tree has its own, U-Boot replaces that, and breaks each reference to it.
		[ -n "$MERGED_TREE" ] || refuse "no overlay can refer to $path (&$label)," \
			"as the board's tree was built without symbols or its phandle." \
			"Boot a tree that was compiled with \"dtc -@\"."
		phandles+="&{$path} { phandle = <$((++count))>; }; "
	done <<<"$missing"

	echo "/dts-v1/; /plugin/; &{/} { __symbols__ { $symbols }; }; $phandles" |
		dtc -q -o "$work/overlays/ledkey-labels.dtbo"
	ledkey-tree merge "$tree" "$work/overlays/ledkey-labels.dtbo"
	enabled+=(ledkey-labels)
}

# merge TITLE OVERLAY [PARAMETER...]: set added to the paths of its displays, or problem.
merge() {
	local path status=0

	[ -n "$tree_origin" ] || stand_in_for "$2"
	added=$(ledkey-tree merge "$tree" "${@:2}" 2>"$work/problem") || status=$?
	problem=$(<"$work/problem")
	[ $status = 0 ] || return $status

	for path in $added; do
		[ -z "${described_by[$path]:-}" ] ||
			refuse "$1 and ${described_by[$path]} both describe $path," \
				"and would merge into one node. Remove the line, or use other pins."
		described_by[$path]=$1
	done
}

# merge_other OVERLAY [PARAMETER...]
merge_other() {
	local file=$1 base=${1##*/} status=0 title

	if [ "$file" = - ]; then
		[ -z "$tree_origin" ] || ledkey-tree set "$tree" "${@:2}"
		return
	fi

	base=${base%.dtbo} title="$base, which $BOOT_CONFIG already enables,"
	[[ -n $tree_origin || $base == ledkey-* ]] || return 0
	# The install replaces the shipped overlays.
	if [[ $TEMPLATE != generic && $file == "$OVERLAY_DIR"/ledkey-* ]] &&
		is_shipped "${base#ledkey-}" && ! is_kept "${base#ledkey-}"; then
		file=build/overlays/$TEMPLATE/$base.dtbo
		build "$file"
		file=$work/source/$file
	fi
	# A missing file adds nothing to the tree, and the install does not change that.
	[ -f "$file" ] || return 0

	merge "$title" "$file" "${@:2}" || status=$?
	if [ $status = 0 ]; then
		[[ $base != ledkey-* || -z $added ]] || displays+=$added$'\n' others+=" $base"
	elif [[ $base == ledkey-* && $status != "$UNKNOWN_PARAMETER" ]]; then
		refuse "$title does not fit this board: $problem."
	elif [[ $base != ledkey-* && $tree_origin == running ]]; then
		# That tree has the overlay already, unless its line is new.
		return 0
	elif [ -n "$ALL_OR_NOTHING" ]; then
		refuse "$title does not fit this board: $problem." \
			"When one overlay fails, the boot drops them all. Mend or remove it first."
	else
		say "$base is left out of the check: $problem"
	fi
}

# advice_for PROBLEM
advice_for() {
	local holder=${1##* is taken by } off='status = "disabled";' pin

	[ -z "$others" ] || echo "$BOOT_CONFIG, or a file that it includes, also enables:$others"

	case $1 in
	*"(OpenVFD)"* | *"is taken by"*" display "*)
		echo "To free the pins, add this to an overlay of your own:" \
			"&{${holder%% *}} { $off };" ;;
	*"is taken by /ocp/cape-universal/P"[89]_* | *"is taken by /ocp/P"[89]_??_pinmux*)
		pin=$(grep -o -m 1 'P[89]_[0-9]*' <<<"$holder")
		echo "To take the pin from cape-universal, add this to your overlay," \
			"and the like for its other pins:"
		echo "&ocp { ${pin}_pinmux { $off }; cape-universal { $pin { $off }; }; };" ;;
	*"is taken by"*)
		echo "Use other pins, or switch that device off."
		[ "$tree_origin" != running ] ||
			echo "If it is off already, it lets go at the next boot." ;;
	*spi-3wire*)
		echo "Leave out three-wire mode: keys are then read on MISO." ;;
	esac
}

# Set enabled to the names of the overlays that the boot must apply.
check_next_boot() {
	local -A described_by=()
	local record displays='' others='' added problem

	if [ -z "$tree_origin" ]; then
		say "cannot read the board's device tree," \
			"so its labels, pads and other devices go unchecked"
		dtc -q -o "$tree" <<<'/dts-v1/; / { __symbols__ { }; };'
	fi

	while IFS=$'\t' read -r -a record; do
		merge_other "${record[@]}"
	done < <(other_overlays)

	enabled=()
	[ -z "$tree_origin" ] || add_labels
	enabled+=("ledkey-$name")
	merge "ledkey-$name" "$overlay" "${boot_parameters[@]}" ||
		refuse "${source:-$name} does not fit this board: $problem."
	[ -n "$added" ] ||
		refuse "$source describes no display: no node has a compatible that ledkey knows."

	# shellcheck disable=SC2086
	problem=$(ledkey-check --board "$tree" $added $displays 2>&1) ||
		refuse "the display would not work after the reboot:" "$problem" \
			"$(advice_for "$problem")"
	[ -z "$problem" ] || say "$problem"

	[ ! -d /sys/module/openvfd ] ||
		say "OpenVFD is loaded, and can hold pins unseen: disable its service"
}
