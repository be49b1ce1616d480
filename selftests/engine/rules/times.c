// SPDX-License-Identifier: GPL-2.0-only
/*
 * The rules of blinks and refreshes, and all that is due together
 */

#include "rules.h"

void rules_blink(struct rules_led *led, unsigned int on_ms, unsigned int off_ms)
{
	struct rules_led phase = { .next = rules.now };

	for (unsigned int i = 0; i < rules.num_leds; i++)
		if (rules.leds[i].on_ms == on_ms && rules.leds[i].off_ms == off_ms)
			phase = rules.leds[i];

	*led = (struct rules_led){ led->chip, led->output, on_ms, off_ms, phase.lit, phase.next };
}

static void change_health(unsigned int from, unsigned int to)
{
	for (unsigned int i = 0; i < rules.num_chips; i++)
		if (rules.chips[i].health == from)
			rules.chips[i].health = to;
}

void rules_set_refresh(unsigned int ms)
{
	if (ms != rules.refresh_ms)
		rules.next_refresh = rules_in(ms);
	if (!ms)
		change_health(HEALING, GLITCHED);
	rules.refresh_ms = ms;
}

void rules_wake(void)
{
	rules.asleep = false;
	rules.next_refresh = rules_in(rules.refresh_ms);
	rules.refresh_began = NEVER;
	change_health(GLITCHED, HEALTHY);
	change_health(HEALING, HEALTHY);
}

static u64 tick_refresh(bool refreshing)
{
	u64 due;

	if (rules.refresh_began != NEVER && refreshing)
		return TB627XX_AT_ONCE;

	if (rules.refresh_began != NEVER) {
		rules.rest_until = rules.refresh_began + 4 * (rules.now - rules.refresh_began);
		rules.refresh_began = NEVER;
		change_health(HEALING, HEALTHY);
	}

	due = rules.next_refresh < rules.rest_until ? rules.rest_until : rules.next_refresh;
	if (rules.now < due)
		return due;

	rules.refresh_began = rules.now;
	rules.next_refresh = rules_beat(rules.refresh_ms, due);
	change_health(GLITCHED, HEALING);

	return TB627XX_AT_ONCE;
}

u64 rules_tick(bool refreshing)
{
	u64 due = tick_refresh(refreshing);

	if (rules.now >= rules.pattern.until)
		rules.pattern.until = 0;
	due = tb627xx_sooner(due, rules.pattern.until ?: NEVER);

	for (unsigned int i = 0; i < rules.num_lines; i++)
		due = tb627xx_sooner(due, rules_tick_line(&rules.lines[i]));

	for (struct rules_led *led = rules.leds; led < rules.leds + rules.num_leds; led++) {
		if (!led->on_ms)
			continue;
		if (rules.now >= led->next) {
			led->lit ^= 1;
			led->next = rules_beat(led->lit ? led->on_ms : led->off_ms, led->next);
		}
		due = tb627xx_sooner(due, led->next);
	}

	return due;
}
