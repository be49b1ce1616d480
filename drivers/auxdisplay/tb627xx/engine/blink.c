// SPDX-License-Identifier: GPL-2.0-only
/*
 * Blinking single LEDs in step
 *
 * LEDs with the same rhythm share one phase, and so their frames.
 */

#include <linux/bits.h>
#include <linux/types.h>

#include "beat.h"
#include "blink.h"
#include "chain.h"

void tb627xx_leds_append(struct tb627xx_led **leds, struct tb627xx_led *led)
{
	while (*leds)
		leds = &(*leds)->link;
	*leds = led;
}

void tb627xx_led_set(struct tb627xx_led *led, bool lit)
{
	led->on_ms = 0;
	led->lit = lit;
}

void tb627xx_led_blink(const struct tb627xx_led *leds, struct tb627xx_led *led,
		       unsigned int on_ms, unsigned int off_ms, u64 now)
{
	if (led->on_ms == on_ms && led->off_ms == off_ms)
		return;

	while (leds && (leds->on_ms != on_ms || leds->off_ms != off_ms))
		leds = leds->link;

	led->on_ms = on_ms;
	led->off_ms = off_ms;
	led->lit = leds ? leds->lit : false;
	led->next = leds ? leds->next : now;
}

u64 tb627xx_leds_tick(struct tb627xx_led *leds, u64 now)
{
	u64 next = TB627XX_NEVER;
	struct tb627xx_led *led;

	for (led = leds; led; led = led->link) {
		if (led->on_ms && now >= led->next) {
			led->lit = !led->lit;
			led->next = tb627xx_beat_next(led->lit ? led->on_ms : led->off_ms,
						      led->next, now);
		}
		if (led->on_ms)
			next = tb627xx_sooner(next, led->next);

		if (led->lit)
			led->chip->leds |= BIT_ULL(led->output);
		else
			led->chip->leds &= ~BIT_ULL(led->output);
	}

	return next;
}
