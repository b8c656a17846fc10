# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154
# From OVERLAY and the parameters to the overlay that the boot applies.

PANELS=$TOP/dts-overlays/panels

# Print the names of the overlays that are shipped for this board.
shipped_overlays() {
	basename -s .dtsi "$PANELS"/*.dtsi
	[ "$TEMPLATE" = rpi ] || return 0
	"$TOP/scripts/panels-with.sh" HAS_STB | sed 's/$/-spi/'
	"$TOP/scripts/panels-with.sh" CAN_I2C | sed 's/$/-i2c/'
}

is_shipped() {
	[[ $'\n'$shipped$'\n' == *$'\n'"$1"$'\n'* ]]
}

find_own_overlay() {
	source=$1
	# sudo and make leave a tilde alone.
	[[ $source != \~/* ]] ||
		source=$(getent passwd "${SUDO_USER:-root}" | cut -d : -f 6)${source#\~}
	# For release 1.0.0, a dollar sign had to be typed twice.
	[[ -e $source || ! -e ${source//\$\$/\$} ]] || source=${source//\$\$/\$}
	[[ -f $source && -r $source ]] || refuse "cannot read $source"
	source=$(realpath -s "$source")

	name=$(basename "${source%.*}")
	[[ $name =~ ^[A-Za-z0-9_-]{1,64}$ ]] ||
		refuse "rename $1: use up to 64 letters, digits, - and _."
	# A later release can ship an overlay of the same name. FAT knows no capitals.
	if is_shipped "${name,,}" || [ "${name,,}" = labels ]; then name+=-own; fi
}

# Set name, and source if OVERLAY is the user's own file.
find_overlay() {
	local given

	shipped=$(shipped_overlays) source=
	read -r given <<<"${OVERLAY:-}"
	if [[ ${given,,} == *.dts || ${given,,} == *.dtso ]]; then
		find_own_overlay "$given"
		return
	fi

	# As on a line of config.txt.
	[[ $given != *,* ]] || add_parameters "${given#*,}"
	name=${given%%,*} name=${name,,} name=${name//[_ ]/-}
	name=${name#ledkey-} name=${name%.dtbo}
	is_shipped "$name" && return

	[[ $TEMPLATE == rpi || ! $name =~ -(spi|i2c)$ ]] ||
		refuse "only the Raspberry Pi has SPI and I2C overlays: use a .dts of your own."
	refuse "OVERLAY must be a .dts file or one of these${given:+, not \"$given\"}:" \
		"$(sort <<<"$shipped" | xargs | fold -s)"
}

# Print FILE as UTF-8 without a mark, and with plain blanks outside its strings.
plain_source() {
	local blank='\xc2\xa0|\xe2\x80[\x80-\x8b\xaf]|\xe3\x80\x80' encoding

	case $(od -An -tx1 -N2 "$1") in
	' ff fe' | ' fe ff') encoding=UTF-16 ;;
	' '??' 00') encoding=UTF-16LE ;;
	' 00 '??) encoding=UTF-16BE ;;
	esac
	if [ -n "${encoding:-}" ]; then iconv -f "$encoding" -t UTF-8 "$1"; else cat "$1"; fi |
		sed -E '1s/^\xef\xbb\xbf//
			:again
			s/^(([^"]|"([^"\\]|\\.)*")*)('"$blank"')/\1 /
			t again'
}

compile_own_overlay() {
	local copy=$work/own/source.dts odd

	mkdir "$work/own"
	# Errors are to name the user's file.
	{
		echo "# 1 \"${source//[\"\\]/_}\""
		plain_source "$source" || refuse "$source is neither UTF-8 nor UTF-16."
	} >"$copy"
	"$TOP/scripts/compile-overlay.sh" "$copy" "$overlay" -iquote "${source%/*}" && return

	odd=$(tail -n +2 "$copy" | sed -E 's/"([^"\\]|\\.)*"//g; s,/\*.*\*/,,; s,//.*,,' |
		grep -naP -m 1 '[\x80-\xff]') || refuse "$source does not compile."
	refuse "$source does not compile." \
		"Line ${odd%%:*} has a character that is not ASCII, such as a curly quote:" \
		"${odd#*:}"
}

# check_names PARAMETER...: those that the overlay has.
check_names() {
	local given

	for given in "${names[@]}"; do
		[[ " $* " == *" $given "* ]] ||
			refuse "on this board, $name has no parameter \"$given\"." \
				"It has: ${*:-none}"
	done
}

# Set settings to the parameters in the firmware's notation, without the given names.
settings_without() {
	local given

	settings=()
	for given in "${names[@]}"; do
		if [[ " $* " == *" $given "* ]]; then
			continue
		elif [[ ! $given =~ ^($SWITCHES)$ ]]; then
			settings+=("$given=${values[$given]}")
		elif [ "${values[$given]}" = on ]; then
			settings+=("$given")
		fi
	done
}

# shellcheck disable=SC2046
make_rpi_overlay() {
	local file=build/overlays/rpi/ledkey-$name.dtbo text=${values[text]-plain}

	build "$file"
	check_names $(fdtget -p "$work/source/$file" /__overrides__ | sort)

	# config.txt has no quoting, so any other text goes into a copy of the overlay.
	if [[ $text =~ ^[A-Za-z0-9.:_+-]{1,64}$ ]]; then
		settings_without
		cp "$work/source/$file" "$overlay"
	else
		settings_without text
		name+=-text overlay=$work/overlays/ledkey-$name.dtbo
		cp "$work/source/$file" "$overlay"
		fdtput -t s "$overlay" "$(fdtget "$overlay" /__symbols__ display)" \
			default-message -- "$text"
	fi
	boot_parameters=("${settings[@]}")
}

# Print a line's pin as the board's template takes it.
template_pin() {
	local pin=${values[$1]-} file=$TOP/dts-overlays/beaglebone/template.dtso

	if [ "$TEMPLATE" = beaglebone ]; then
		pin=${pin:-$(sed -n "s/^#define ${1^^}\t//p" "$file")}
		[[ $pin != P9_12 || $COMPATIBLE != *bone-green-wireless* ]] ||
			refuse "on the Green Wireless, P9_12 is taken: it enables Bluetooth." \
				"Wire ${1^^} to another pin, and give it as in PARAMS=$1=P9_14"
		echo "$pin"
		return
	fi

	[ -n "$pin" ] || refuse "this board has no default pins, and $name needs: ${lines[*]}" \
		"Give them as gpioinfo names them, such as PARAMS=clk=gpiochip1:12,dio=PH5"
	[ -n "$tree_origin" ] ||
		refuse "the pins cannot be looked up without the board's device tree."
	pin=$(ledkey-tree pin "$tree" "$pin" 2>&1) || refuse "$1: $pin; gpioinfo lists the lines."
	echo "$pin"
}

# U-Boot has no parameters, so they are written into the overlay.
# shellcheck disable=SC2046
make_u_boot_overlay() {
	local lines=(clk dio) pins=() line pin

	! "$TOP/scripts/panels-with.sh" HAS_STB | grep -x "$name" >/dev/null || lines+=(stb)
	for line in "${lines[@]}"; do
		pin=$(template_pin "$line") || exit
		pins+=("-D${line^^}=$pin")
	done

	printf '#include "%s"\n' "$TEMPLATE/template.dtso" parameters.dtsi >"$work/overlay.dts"
	"$TOP/scripts/compile-overlay.sh" "$work/overlay.dts" "$overlay" "${pins[@]}" \
		"-DPANEL=\"panels/$name.dtsi\""
	check_names "${lines[@]}" $(fdtget -p "$overlay" /__overrides__ | sort)
	settings_without "${lines[@]}"
	ledkey-tree configure "$overlay" "${settings[@]}"
}

# Set overlay, a file in $work/overlays. That folder has what is made for this board alone.
make_overlay() {
	mkdir "$work/overlays"
	overlay=$work/overlays/ledkey-$name.dtbo

	if [ -n "$source" ]; then
		[ ${#names[@]} = 0 ] ||
			refuse "a file of your own has no parameter \"${names[0]}\"." \
				"Set the property in it."
		compile_own_overlay
	elif [ "$TEMPLATE" = rpi ]; then
		make_rpi_overlay
	else
		make_u_boot_overlay
	fi
}
