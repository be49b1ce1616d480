/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The rule for all that repeats: scroll steps, blinks and refreshes
 *
 * Times are in nanoseconds, on any clock that never goes back.
 */
#ifndef TB627XX_BEAT_H
#define TB627XX_BEAT_H

#include <linux/types.h>

#define TB627XX_AT_ONCE		0ULL
#define TB627XX_NEVER		(~0ULL)
#define TB627XX_NS_PER_MS	1000000ULL

/* The first beat, @ms from @now. There is none if @ms is 0. */
u64 tb627xx_beat_first(u64 ms, u64 now);
/* The beat that comes @ms after the one that was @due, and is being done @now. */
u64 tb627xx_beat_next(u64 ms, u64 due, u64 now);

/* Returns when to work again: stay idle for three times as long as the work from @began took. */
static inline u64 tb627xx_beat_rest(u64 began, u64 now)
{
	return now + 3 * (now - began);
}

static inline u64 tb627xx_sooner(u64 a, u64 b)
{
	return a < b ? a : b;
}

#endif /* TB627XX_BEAT_H */
