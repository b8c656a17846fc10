# SPDX-License-Identifier: GPL-2.0-only
# Number the results of all jobs, and end with the plan, each job's time and the totals.

BEGIN { print "TAP version 13" }

/^(not )?ok - / {
	sub(/ok - /, "ok " ++total " - ")
	if (/^not/)
		failures[failed++] = $0
	else if (/ # SKIP /)
		skipped++
	else
		passed++
}

/^# [^ ]+ took [0-9]+ s, / { times = times $0 "\n"; next }

{ print; fflush() }

END {
	print "1.." total + 0
	printf "%s", times
	for (i = 0; i < failed; i++)
		print "# " failures[i]
	if (!total)
		print "# no test has that name"
	print passed + 0 " passed, " failed + 0 " failed" (skipped ? ", " skipped " skipped" : "")
	exit failed || !total
}
