#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Compile a user's overlay, however an editor has saved it, for "ledkeyctl attach" and "enable".
#
# usage: compile.sh SOURCE OUTPUT
set -euo pipefail
# shellcheck source=install/lib.sh
. "$(dirname "$0")/lib.sh"

# Print FILE as UTF-8, with plain blanks outside its strings.
plain_source() {
	local blank='\xc2\xa0|\xe2\x80[\x80-\x8b\xaf]|\xe3\x80\x80'

	ledkey-tree text "$1" | sed -E ':again
		s/^(([^"]|"([^"\\]|\\.)*")*)('"$blank"')/\1 /
		t again'
}

begin_work
copy=$SCRATCH/source.dts
# Errors are to name the user's file.
{
	echo "#line 1 \"${1//[\"\\]/_}\""
	plain_source "$1" || refuse "cannot read $1 as text."
} >"$copy"

# Key codes come from the C library's headers, and rarer bindings from the kernel's.
headers=/lib/modules/$(uname -r)
! "$TOP/scripts/compile-overlay.sh" "$copy" "$2" -iquote "$(dirname -- "$1")" \
	-include dt-bindings/gpio/gpio.h -include dt-bindings/leds/common.h -idirafter /usr/include \
	-idirafter "$headers/build/include" -idirafter "$headers/source/include" || exit 0

odd=$(tail -n +2 "$copy" | sed -E 's/"([^"\\]|\\.)*"//g; s,/\*.*\*/,,; s,//.*,,' |
	grep -naP -m 1 '[\x80-\xff]') || refuse "$1 does not compile."
refuse "$1 does not compile." \
	"Line ${odd%%:*} has a character that is not ASCII, such as a curly quote:" "${odd#*:}"
