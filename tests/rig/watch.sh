# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Ending a job that hangs. A limit on the whole job would fail a sound one on a slow machine.

# watched LOGS COMMAND...: run the command for as long as it keeps writing to a file LOGS.*.
# After STALL_SECONDS without that, end it and all that it has started, and fail.
watched() (
	local limit=${STALL_SECONDS:-600} job seen='' since=$SECONDS now timer ended status

	# The job gets a process group of its own, which a Ctrl-C does not reach by itself.
	set -m
	"${@:2}" </dev/null &
	job=$!
	set +m
	trap 'kill -- -$job; exit 1' INT TERM

	while ((SECONDS - since < limit)); do
		sleep $((limit / 60 + 1)) >/dev/null 2>&1 &
		timer=$!
		wait -n -p ended $job $timer && status=0 || status=$?
		if [ "${ended:-}" != $timer ]; then
			kill $timer
			return "$status"
		fi
		now=$(stat -c '%n %s %y' "$1".* 2>/dev/null || true)
		[ "$now" = "$seen" ] || seen=$now since=$SECONDS
	done

	kill -- -$job
	sleep 1
	kill -KILL -- -$job 2>/dev/null || true
	echo "# this job made no progress for $limit s, and was ended. It had last printed:"
	tail -q -n 10 "$1".{output,console} 2>/dev/null | sed 's/^/#   /' || true
	return 1
)
