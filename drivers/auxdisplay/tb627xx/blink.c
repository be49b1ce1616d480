// SPDX-License-Identifier: GPL-2.0-only
/*
 * Blinking single LEDs in step
 *
 * The LED core would give each its own timer. Setting a trigger takes an RCU
 * grace period, so 32 LEDs would get 32 phases, and an update each. Here those
 * with the same rhythm share one phase, and so their frames.
 */

#include <linux/compiler.h>
#include <linux/container_of.h>
#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/leds.h>
#include <linux/limits.h>
#include <linux/list.h>

#include "display.h"

#define TB627XX_BLINK_MS	500

int tb627xx_blink_set(struct led_classdev *cdev, unsigned long *on_ms, unsigned long *off_ms)
{
	struct tb627xx_led *led = container_of(cdev, struct tb627xx_led, cdev);
	bool blinks;

	if (!*on_ms && !*off_ms) {
		*on_ms = TB627XX_BLINK_MS;
		*off_ms = TB627XX_BLINK_MS;
	}

	/* The LED core takes what is refused here, such as always on or always off. */
	blinks = *on_ms && *off_ms && *on_ms <= INT_MAX && *off_ms <= INT_MAX;
	WRITE_ONCE(led->off_ms, *off_ms);
	WRITE_ONCE(led->on_ms, blinks ? *on_ms : 0);
	tb627xx_kick(led->display);

	return blinks ? 0 : -EINVAL;
}

static struct tb627xx_blink tb627xx_blink_join(struct tb627xx_display *display, unsigned int on_ms,
					       unsigned int off_ms, unsigned long now)
{
	struct tb627xx_led *led;

	list_for_each_entry(led, &display->leds, node)
		if (led->blink.on_ms == on_ms && led->blink.off_ms == off_ms)
			return led->blink;

	return (struct tb627xx_blink){ .on_ms = on_ms, .off_ms = off_ms, .next = now };
}

/* Moves the LED on to the time @now, and returns whether it is then on. */
bool tb627xx_led_lit(struct tb627xx_led *led, unsigned long now)
{
	unsigned int on_ms = READ_ONCE(led->on_ms), off_ms = READ_ONCE(led->off_ms);
	struct tb627xx_blink *blink = &led->blink;

	if (!on_ms) {
		*blink = (struct tb627xx_blink){ };
		return READ_ONCE(led->cdev.brightness);
	}

	if (blink->on_ms != on_ms || blink->off_ms != off_ms)
		*blink = tb627xx_blink_join(led->display, on_ms, off_ms, now);

	if (time_after_eq(now, blink->next)) {
		blink->lit = !blink->lit;
		blink->next = now + msecs_to_jiffies(blink->lit ? on_ms : off_ms);
	}

	return blink->lit;
}
