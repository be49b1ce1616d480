/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TB627XX_BLINK_H
#define TB627XX_BLINK_H

#include <linux/types.h>

struct tb627xx_chip;

/**
 * struct tb627xx_led - one output as a single LED
 * @link: the next LED of the chain, or NULL
 * @chip: whose output it is
 * @output: its number there
 * @lit: it is on
 * @on_ms: 0 if it does not blink
 * @off_ms: the other part of the period
 * @next: when it changes, if it blinks
 */
struct tb627xx_led {
	struct tb627xx_led *link;
	struct tb627xx_chip *chip;
	unsigned int output;
	bool lit;
	unsigned int on_ms;
	unsigned int off_ms;
	u64 next;
};

void tb627xx_leds_append(struct tb627xx_led **leds, struct tb627xx_led *led);
void tb627xx_led_set(struct tb627xx_led *led, bool lit);
/* Neither time may be 0. @leds is the first of the chain's. */
void tb627xx_led_blink(const struct tb627xx_led *leds, struct tb627xx_led *led,
		       unsigned int on_ms, unsigned int off_ms, u64 now);
/* Does what is due, and brings the chips up to date. Returns when more is due. */
u64 tb627xx_leds_tick(struct tb627xx_led *leds, u64 now);

#endif /* TB627XX_BLINK_H */
