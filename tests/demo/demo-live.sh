#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The demo's shell, typed into and watched through tmux.
# group: debug
# shellcheck source=tests/rig/tap.sh
. "$(dirname "$0")/../rig/tap.sh"

export LC_ALL=C.UTF-8

terminal() {
	tmux -u -f /dev/null -S "$socket" "$@"
}

# The screen on one line, with | for each line end and without the LEDs that are dark.
screen() {
	terminal capture-pane -p -e |
		sed -E ':a; s/(\x1b\[38;5;237m *)[━┃●█]/\1 /; ta; s/\x1b\[[0-9;]*m//g; s/ +$//' |
		tr '\n' '|'
}

# sees TEXT [SECONDS]
sees() {
	local end=$((SECONDS + ${2:-30}))

	until [[ $(screen) == *"$1"* ]]; do
		[ $SECONDS -lt $end ] || { has "$(screen)" "$1"; return; }
		sleep 0.1
	done
}

enter() {
	terminal send-keys -l -- "$1"
	terminal send-keys Enter
}

stop_command() {
	terminal send-keys C-c
	enter 'clear'
	sees 'demo#|||'
}

start_demo() {
	command -v tmux >/dev/null || skip "tmux is not installed"
	# Each case has its own socket, since kill-server returns while the server still listens.
	socket=$WORK/tmux-$1
	trap 'terminal kill-server' EXIT
	terminal new-session -d -x 80 -y 24 "'$TOP/demo/run.sh' $1; echo ended with \$?; sleep 600"
	sees 'demo#' 180
	suggestions=$(screen | tr '|' '\n' | sed -n '/^Now try/,/^$/s/^  //p')
}

end_demo() {
	enter exit
	sees 'ended with 0'
}

with_keys_and_lamps() {
	local answer

	start_demo tm1638-8key
	has "$suggestions" "ledkeyctl icon red:indicator-1 blink"
	has "$suggestions" "ledkeyctl keys"

	enter 'echo 7. > message'
	sees '|  ━━|    ┃||    ┃|     ●|'
	enter 'ledkeyctl test'
	sees '|   ●     ●     ●     ●     ●     ●     ●     ●|'
	stop_command

	enter 'ledkeyctl keys'
	sleep 2
	terminal send-keys C-k 3
	sees 'KEY_MACRO3 released'
	stop_command

	# Grid 2 is lit during the second question.
	enter 'ledkeyctl learn /tmp/panel.dts'
	enter 1
	sees '|         ●|        ━━|       ┃  ┃|'
	for answer in 2 3 4 5 6 7 8 a b c d e f g p - -; do
		enter $answer
	done
	sees "Press the panel's next key"
	terminal send-keys C-k 5
	sees '> #2,1'
	for answer in up '' y y y y; do
		enter "$answer"
	done
	sees 'It should show 12345678 now'
	end_demo
}

with_a_colon() {
	start_demo tm1637-clock
	has "$suggestions" "echo 9:05 > message"
	fails grep -e keys -e 3.14 <<<"$suggestions"

	enter 'date -s 11:11; ledkeyctl clock --blink'
	sees 'no keys||    ┃     ┃●    ┃     ┃|'
	sees 'no keys||    ┃     ┃     ┃     ┃|'
	sees 'no keys||    ┃     ┃●    ┃     ┃|'
	stop_command

	enter "$(grep attach <<<"$suggestions")"
	sees 'the chip answers'
	sees 'brightness 2 |'
	enter 'echo 1 > message'
	sees 'no keys||    ┃||    ┃|'
	end_demo
}

with_no_digits() {
	start_demo tm1651-battery
	fails grep -e message -e clock <<<"$suggestions"

	enter 'echo 5 > frame'
	sees 'no keys| ██    ██|'
	end_demo
}

check with_keys_and_lamps
check with_a_colon
check with_no_digits
finish
