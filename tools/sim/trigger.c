// SPDX-License-Identifier: GPL-2.0-only
/*
 * For the tests: a LED trigger that ends a blink and at once asks for LED_FULL
 */

#include <linux/leds.h>
#include <linux/module.h>

static int burst_activate(struct led_classdev *led)
{
	unsigned long ms = 100;

	led_blink_set(led, &ms, &ms);
	led_set_brightness(led, LED_OFF);
	led_set_brightness(led, LED_FULL);

	return 0;
}

static struct led_trigger burst = { .name = "tb627xx-burst", .activate = burst_activate };
module_led_trigger(burst);

MODULE_DESCRIPTION("A LED trigger for the tb627xx tests");
MODULE_LICENSE("GPL");
