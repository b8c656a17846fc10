#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Run groups of jobs, two at a time, as one TAP stream. T picks tests by name.
#
# usage: run.sh stock|debug|fuzz...
set -euo pipefail
# shellcheck source=tests/rig/lib.sh
. "$(dirname "$0")/rig/lib.sh"

LOGS=$BUILD/test
unset MAKEFLAGS MAKELEVEL
# Debian's own programs. A version manager's wrapper makes each start of Python ten times slower.
PATH=/usr/bin:$PATH

# guest KERNEL CLOCK SUITE [PATTERN [VARIABLE=VALUE]]
# A job prints TAP with a plan, and succeeds if it ran to its end.
guest() {
	boot "$1" "$2" "$3" "only=${4:-${T:-}}" "${@:5}" </dev/null | sed -u 's/\r$//' |
		tee "$LOGS/$1-$3${5:+-$5}.console"
}

# Boot each overlay that "ledkeyctl learn" printed, just as it came out.
learned() {
	local kernel=$1 console=$2 name base=$LOGS/$1-learned

	kernel_info "$kernel"
	[ -n "${T:-}" ] || grep -q '^@' "$console" || echo "not ok - $kernel/learn printed no overlay"
	sed -n 's/^@\([a-z-]*\) .*/\1/p' "$console" | uniq | while read -r name; do
		sed -n "s/^@$name //p" "$console" >"$base.dts"
		(dtc -@ -I dts -O dtb -o "$base.dtbo" "$base.dts" &&
			fdtoverlay -i "$BUILD/guest/$DEB_ARCH-1.dtb" -o "$base.dtb" "$base.dtbo" &&
			TREE=$base.dtb guest "$kernel" counted learned "$name") 2>&1 | checked "$kernel"
	done
}

checked() {
	awk -v job="$1" -f "$TOP/tests/rig/check-tap.awk"
}

run_job() {
	case $1 in
	6.12-arm64 | 6.1-armhf)
		guest "$1" counted main "" part=kinds 2>&1 | checked "$1" || true
		learned "$1" "$LOGS/$1-main-part=kinds.console" || true ;;
	6.12-arm64-rest)
		guest 6.12-arm64 counted main "" part=rest 2>&1 | checked 6.12-arm64 || true ;;
	6.1-armhf-rest)
		guest 6.1-armhf counted main "${T:-$ARMHF_REST}" part=rest 2>&1 |
			checked 6.1-armhf || true ;;
	conditions)
		LIMIT=900 guest 6.12-arm64 counted conditions 2>&1 | checked 6.12-arm64 || true ;;
	debug)
		guest debug counted debug 2>&1 | checked debug || true
		"$TOP/tests/tool/learned-beaglebone.sh" 2>&1 | checked host || true ;;
	debug-main)
		LIMIT=900 guest debug counted main "${T:-$DEBUG_MAIN}" 2>&1 | checked debug || true ;;
	races | failures)
		LIMIT=900 guest debug smp "$1" 2>&1 | checked debug || true ;;
	*)
		"$TOP"/tests/*/"$1.sh" 2>&1 | checked host || true ;;
	esac
}

# KASAN makes the whole suite too slow, so it is cut to what touches the most code. The SM1728
# has a map of LEDs and keys of its own, but meets faults with the TM1650's code.
DEBUG_MAIN='^@(device/[!a]|layout/|text/|colon/|buses/[!o]|faults/gpio_error|'
DEBUG_MAIN+='matrix/@(longest|wrong_|font_is|every_pixel_of|two_chips)|max7219/two_modules|'
DEBUG_MAIN+='@(chips|faults|keys)/*/@(cms1628|tm1650)|@(chips/*|keys/every_key)/sm1728)'

# On 32 bits, the other chips add only their own tables: the maps of LEDs and keys, and the timing.
ARMHF_REST='^@(controllers/|wiring/|buses/|second-sources/|keys/every_key/|'
ARMHF_REST+='chips/@(every_led|transposed|timing))'

# A job's results go out in one piece, so that no line of another lands in them.
report() {
	local TIMEFORMAT="# $1 took %0R s, with %0U s of user and %0S s of system time"

	say "running $1"
	{ time run_job "$1" || echo "not ok - $1 could not be run"; } >"$LOGS/$1.tap" 2>&1
	[ -n "${T:-}" ] || grep -q '^ok ' "$LOGS/$1.tap" ||
		echo "not ok - $1 passed no test" >>"$LOGS/$1.tap"
	flock "$LOGS" cat "$LOGS/$1.tap"
}

in_pairs() {
	local job

	for job; do
		[ "$(jobs -r | wc -l)" -lt 2 ] || wait -n
		report "$job" &
	done
	wait
}

# A script joins a group with a line "# group: NAME".
host_jobs() {
	grep -lx "# group: $1" "$TOP"/tests/*/*.sh | xargs basename -s .sh
}

# shellcheck disable=SC2046
run_groups() {
	local group

	for group; do
		case $group in
		stock)
			in_pairs 6.1-armhf 6.12-arm64 6.12-arm64-rest $(host_jobs stock) ;;
		debug)
			in_pairs failures debug-main conditions 6.1-armhf-rest $(host_jobs debug) debug
			# Alone, so that the guest's two CPUs really run at once.
			report races ;;
		fuzz)
			report fuzz ;;
		esac
	done
}

rm -rf "$LOGS"
mkdir -p "$LOGS"
run_groups "$@" | awk -f "$TOP/tests/rig/count-tap.awk"
