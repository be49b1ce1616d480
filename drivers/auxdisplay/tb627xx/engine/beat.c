// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeping time without drift, and without hurrying after a stall
 */

#include <linux/types.h>

#include "beat.h"

/* Lateness up to this is jitter, not a stall. It is two ticks of the slowest kernel timer. */
#define TB627XX_JITTER_NS	(20 * TB627XX_NS_PER_MS)

u64 tb627xx_beat_first(u64 ms, u64 now)
{
	return ms ? now + ms * TB627XX_NS_PER_MS : TB627XX_NEVER;
}

u64 tb627xx_beat_next(u64 ms, u64 due, u64 now)
{
	u64 period = ms * TB627XX_NS_PER_MS, late = now - due;

	/* After a stall, start a new beat. Catching up would show a picture too briefly. */
	if (late >= period || (late > period / 2 && late > TB627XX_JITTER_NS))
		return tb627xx_beat_first(ms, now);

	return due + period;
}
