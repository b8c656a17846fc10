# SPDX-License-Identifier: GPL-2.0-only
# Pass on one job's results, named after the job. A kernel warning on the
# console, a missing plan and a missing result each become a failure.

function emit(line) {
	printf "%s%s\n", notes, line
	notes = ""
}

/^1\.\.[0-9]+$/ { plans++; planned += substr($0, 4); next }

/^(not )?ok / {
	seen++
	sub(/ok [0-9]* *- */, "ok - " job "/")
	emit($0)
	next
}

/^(@|guest: |$)|reboot: Power down/ { next }

/WARNING:|BUG:|Oops|Kernel panic|UBSAN:|Call trace:/ { alarm = 1 }
{ notes = notes (/^#/ ? "" : "# ") $0 "\n" }

END {
	if (alarm)
		emit("not ok - " job " printed a kernel warning")
	if (!plans || seen != planned)
		emit("not ok - " job " hung or died after " seen + 0 " of " planned + 0 " results")
}
