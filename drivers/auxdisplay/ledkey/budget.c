// SPDX-License-Identifier: GPL-2.0-only
/*
 * On an I2C expander a scroll step or a key read outlasts its interval, and other
 * devices need that bus too. So each use of the bus is a debt, which time pays off.
 * Each kind of work waits for the debt as it stood after that work's own last turn,
 * so the kinds take turns, and none can shut another out.
 */
#include <linux/minmax.h>
#include <linux/time64.h>

#include "budget.h"
#include "visibility.h"

/* Periodic work gets one part in this many of the bus's time */
#define SHARE			3
/* The debt is limited to this many of the longest turn */
#define MAX_TURNS		6
#define MAX_KEY_REST_NS		NSEC_PER_SEC

/* Records work that ended @now and had the bus for @used. Returns how long it must rest. */
u64 ledkey_budget_spend(struct ledkey_budget *budget, u64 now, u64 used)
{
	u64 began = now - used;

	if (budget->paid_at <= began) {
		budget->paid_at = began;
		budget->longest = 0;
	}
	budget->longest = max(budget->longest, used);

	/* Each write of a long text takes a scroll step at once, so a flood needs a limit */
	budget->paid_at = min(budget->paid_at + SHARE * used,
			      now + MAX_TURNS * SHARE * budget->longest);

	return budget->paid_at - now;
}
EXPORT_SYMBOL_IF_KUNIT(ledkey_budget_spend);

/* The same for a poll of the keys, which may have half of the budget whatever else runs */
u64 ledkey_budget_spend_on_keys(struct ledkey_budget *budget, u64 now, u64 used)
{
	u64 rest = ledkey_budget_spend(budget, now, used);

	return min3(rest, (2 * SHARE - 1) * used, (u64)MAX_KEY_REST_NS);
}
EXPORT_SYMBOL_IF_KUNIT(ledkey_budget_spend_on_keys);
