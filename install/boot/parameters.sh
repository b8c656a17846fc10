# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# From parameters as people type them to one spelling of each. Only their form is checked
# here: the limits are the driver's. A LIST is the name of an array of NAME=VALUE, in the
# order given. A switch that is off has the value "off".

# Variables that people give to any build. They are no parameters, and no mistakes either.
BUILD_VARIABLES='KDIR|KVER|KERNEL[A-Z_]*|KBUILD_.*|ARCH|CROSS_COMPILE|LLVM|V|W|VERBOSE|CHIP'
BUILD_VARIABLES+='|(HOST)?(CC|CXX|LD)|CPP|AR|AS|NM|STRIP|OBJCOPY|DTC|[A-Z_]*FLAGS|[A-Z_]*LIBS'
BUILD_VARIABLES+='|DESTDIR|PREFIX|INSTALL_.*|MAKE|SHELL|PATH|TMPDIR|LANG|LC_.*|DEBIAN_FRONTEND'
BUILD_VARIABLES+='|[A-Z]*_PROXY|[a-z]*_proxy'
# With the two bytes of a no-break space.
BLANK=$'([[:space:]]|\xc2\xa0)'
GAP="([,;]|$BLANK)"

# value_of NAME PARAMETER...: fails if it is not among them.
value_of() {
	local parameter

	for parameter in "${@:2}"; do
		[[ $parameter == "$1="* ]] || continue
		printf '%s\n' "${parameter#*=}"
		return
	done
	return 1
}

# refuse_parameter LIST NAME
refuse_parameter() {
	local -n list=$1
	local advice=

	! value_of text "${list[@]}" >/dev/null ||
		advice="Give a text on its own and in quotes to have it taken whole: text='a, b=c'"
	refuse "there is no parameter \"$2\". These exist: $(parameter_names)" "$advice"
}

parameter_names() {
	sed 's/\[_-\]/_/g; s/u?//; s/|/, /g' <<<"$PARAMETERS"
}

# add_parameter LIST NAME VALUE
add_parameter() {
	local -n list=$1
	local name=${2,,} earlier

	name=${name//-/_} name=${name/colours/colors}
	[[ $name =~ ^($PARAMETERS)$ ]] || refuse_parameter "$1" "$2"

	if ! earlier=$(value_of "$name" "${list[@]}"); then
		list+=("$name=$3")
	elif [ "$earlier" != "$3" ]; then
		refuse "$name is given twice, as \"$earlier\" and as \"$3\"."
	fi
}

# add_parameters LIST TEXT: such as "clk=5, dio=GPIO 6 transposed". A value is in quotes, or it
# runs up to the next parameter, so that a text may have blanks and commas.
add_parameters() {
	local next="^$GAP+([[:alpha:]_-]+$BLANK*=|($SWITCHES)($GAP|\$))"
	local rest=$2 name value

	while [[ $rest =~ ^$GAP*(.*)$ ]] && rest=${BASH_REMATCH[-1]} && [ -n "$rest" ]; do
		[[ $rest =~ ^([^=,\;[:space:]$'\xc2']+)(.*)$ ]] ||
			refuse "\"$rest\" has no parameter's name."
		name=${BASH_REMATCH[1]} rest=${BASH_REMATCH[2]} value=

		if ! [[ $rest =~ ^$BLANK*=(.*)$ ]]; then
			[[ ${name,,} =~ ^($SWITCHES)$ || ! ${name,,} =~ ^($PARAMETERS)$ ]] ||
				refuse "$name needs a value, as in $name=VALUE."
			add_parameter "$1" "$name" on
			continue
		fi

		rest=${BASH_REMATCH[-1]}
		if [[ $rest =~ ^\"([^\"]*)\"($GAP.*)?$ || $rest =~ ^\'([^\']*)\'($GAP.*)?$ ]]; then
			value=${BASH_REMATCH[1]} rest=${BASH_REMATCH[2]}
		else
			until [[ -z $rest || ${rest,,} =~ $next ]]; do
				[[ ${name,,} == text || $rest != [,\;]* ]] || break
				value+=${rest:0:1} rest=${rest:1}
			done
		fi
		add_parameter "$1" "$name" "$value"
	done
}

# add_arguments LIST ARGUMENT...: from a command line, where an argument text=... is taken whole.
add_arguments() {
	local argument rest=

	for argument in "${@:2}"; do
		if [[ ${argument,,} == text=* ]]; then
			add_parameters "$1" "$rest"
			add_parameter "$1" text "${argument#*=}"
			rest=
		else
			rest+=" $argument"
		fi
	done
	add_parameters "$1" "$rest"
}

# add_make_variables LIST: beside PARAMS, make hands over the other variables and goals on its
# command line, which is where the parts of an unquoted list end up.
add_make_variables() {
	local variables variable value

	add_parameters "$1" "${PARAMS:-}"
	read -r -a variables <<<"${EXTRA_VARIABLES:-}"
	for variable in "${variables[@]}"; do
		value=$(printenv "LEDKEY_VALUE_OF_${variable//-/_}") || value=
		# A text is taken whole. Any other value may have more parameters after a comma.
		if [[ ${variable,,} == text ]]; then
			add_parameter "$1" text "$value"
		elif [[ $variable =~ ^($BUILD_VARIABLES)$ ]]; then
			continue
		elif [[ ${variable,,} =~ ^($PARAMETERS)$ || $variable != "${variable^^}" ]]; then
			[[ ! ${variable,,} =~ ^(overlay|params)$ ]] ||
				refuse "write ${variable^^} in capitals."
			add_parameters "$1" "$variable=$value"
		elif [[ ${value,,} =~ ^($PARAMETERS)([=,]|$) ]]; then
			refuse "$variable is unknown: give parameters as PARAMS=$value"
		else
			refuse_parameter "$1" "$variable"
		fi
	done
	add_parameters "$1" "${EXTRA_GOALS:-}"
}

# Each of these prints a value in its one spelling, or fails.

switch_value() {
	case ${1,,} in
	on | yes | y | true | 1) echo on ;;
	off | no | n | false | 0) echo off ;;
	*) return 1 ;;
	esac
}

# The firmware would read a leading zero as octal.
number_value() {
	if [[ $1 =~ ^[0-9]{1,9}$ ]]; then
		echo $((10#$1))
	else
		[[ $1 =~ ^0[xX][0-9a-fA-F]{1,7}$ ]] && echo $(($1))
	fi
}

speed_value() {
	local hz decimals

	[[ ${1,,} =~ ^([0-9]{1,9})(\.([0-9]{1,3}))?\ ?([km]?)(hz)?$ ]] || return
	hz=$((10#${BASH_REMATCH[1]})) decimals=${BASH_REMATCH[3]}000
	case ${BASH_REMATCH[4]} in
	k) hz=$((hz * 1000 + 10#${decimals:0:3})) ;;
	m) hz=$((hz * 1000000 + 10#${decimals:0:3} * 1000)) ;;
	# 100.000 is a hundred thousand to some, and a hundred to others.
	*) [ -z "${BASH_REMATCH[3]}" ] || return ;;
	esac
	((hz > 0 && hz < 1 << 32)) && echo $hz
}

rise_value() {
	local ns decimals

	[[ ${1,,} =~ ^([0-9]{1,7})(\.([0-9]{1,3}))?\ ?(ns|us|µs|μs)?$ ]] || return
	ns=$((10#${BASH_REMATCH[1]})) decimals=${BASH_REMATCH[3]}000
	case ${BASH_REMATCH[4]} in
	'' | ns) [ -z "${BASH_REMATCH[3]}" ] || return ;;
	*) ns=$((ns * 1000 + 10#${decimals:0:3})) ;;
	esac
	((ns < 1 << 32)) && echo $ns
}

rpi_pin() {
	local number

	[[ ${1,,} =~ ^(gpio|bcm|gp)?[\ _-]?(.*)$ ]] &&
		number=$(number_value "${BASH_REMATCH[2]}") &&
		((number <= 27)) && echo "$number"
}

beaglebone_pin() {
	local pin

	[[ ${1^^} =~ ^(P[89])[._\ -]0?([0-9]{1,2})A?$ ]] || return
	printf -v pin '%s_%02d' "${BASH_REMATCH[1]}" "$((10#${BASH_REMATCH[2]}))"
	grep -q "^#define PAD_$pin" "$TOP/dts-overlays/beaglebone/header.dtsi" && echo "$pin"
}

# A line's name stays as it is. A chip and an offset become the controller's path and the offset.
generic_pin() {
	local offset node

	if [[ ${1,,} =~ ^(/dev/)?(gpiochip|chip)?([0-9]+)[:./\ ]+(line\ *)?([0-9]{1,4})$ ]]; then
		offset=$((10#${BASH_REMATCH[5]}))
		node=/sys/bus/gpio/devices/gpiochip${BASH_REMATCH[3]}/of_node
		node=$(realpath -eq "$node") && echo "${node#"$LIVE_TREE"}:$offset"
	else
		[[ -n $1 && ! $1 =~ ^[0-9]+$ ]] && echo "$1"
	fi
}

# plain_value NAME VALUE
plain_value() {
	case $1 in
	clk | dio | stb) "${TEMPLATE}_pin" "$2" ;;
	cs) [[ ${2,,} =~ ^(ce|cs)?([01])$ ]] && echo "${BASH_REMATCH[2]}" ;;
	speed) speed_value "$2" ;;
	rise) rise_value "$2" ;;
	label) [[ $2 =~ ^[A-Za-z0-9_-]+$ ]] && echo "$2" ;;
	rotation) number_value "${2%°}" ;;
	chars | grids | chips | brightness) number_value "$2" ;;
	*) switch_value "$2" ;;
	esac
}

# what_it_takes NAME
what_it_takes() {
	case $1/$TEMPLATE in
	clk/rpi | dio/rpi | stb/rpi) echo "a GPIO number from 0 to 27, such as 17 or GPIO17" ;;
	clk/beaglebone | dio/beaglebone | stb/beaglebone)
		echo "a GPIO pin of a header, such as P8_11" ;;
	clk/* | dio/* | stb/*)
		echo "a line's name or a chip and an offset from gpioinfo, such as gpiochip1:12" ;;
	cs/*) echo "0 or 1" ;;
	speed/*) echo "a frequency, such as 100000 or 100k" ;;
	rise/*) echo "a time, such as 500 for nanoseconds, or 1.5us" ;;
	label/*) echo "letters, digits, - and _" ;;
	rotation/* | chars/* | grids/* | chips/* | brightness/*) echo "a number" ;;
	*) echo "on or off" ;;
	esac
}

# normalise_parameters LIST
# shellcheck disable=SC2178
normalise_parameters() {
	local -n list=$1
	local i name value plain

	for i in "${!list[@]}"; do
		name=${list[i]%%=*} value=${list[i]#*=}
		[ "$name" != text ] || continue
		value=${value//$'\xc2\xa0'/ }
		read -r value <<<"${value%$'\r'}"
		plain=$(plain_value "$name" "$value") ||
			refuse "\"$name=$value\" is not valid: it takes $(what_it_takes "$name")."
		list[i]=$name=$plain
	done
}
