// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LED class devices: the backlights, and single outputs
 *
 * The LED core has stored the new brightness before it calls the driver, maybe
 * in atomic context. So the callbacks only ask for an update, which collects
 * all that has changed by then into the same frames.
 */

#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/compiler.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/kernel.h>
#include <linux/leds.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/property.h>

#include <dt-bindings/leds/common.h>

#include "display.h"

void tb627xx_leds_collect(struct tb627xx_display *display)
{
	unsigned long now = jiffies;
	struct tb627xx_line *line;
	struct tb627xx_led *led;

	list_for_each_entry(line, &display->lines, node)
		if (line->chip)
			line->chip->brightness = READ_ONCE(line->backlight.brightness);

	list_for_each_entry(led, &display->leds, node) {
		if (tb627xx_led_lit(led, now))
			led->chip->leds |= BIT_ULL(led->output);
		else
			led->chip->leds &= ~BIT_ULL(led->output);
	}
}

static void tb627xx_backlight_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct tb627xx_line *line = container_of(cdev, struct tb627xx_line, backlight);
	struct tb627xx_line *other;

	if (!line->chip)
		list_for_each_entry(other, &line->display->lines, node)
			WRITE_ONCE(other->backlight.brightness, brightness);

	tb627xx_kick(line->display);
}

static void tb627xx_led_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct tb627xx_led *led = container_of(cdev, struct tb627xx_led, cdev);

	if (!brightness)
		WRITE_ONCE(led->on_ms, 0);
	tb627xx_kick(led->display);
}

static void tb627xx_led_close(void *data)
{
	struct led_classdev *cdev = data;

	guard(mutex)(&cdev->led_access);

	led_sysfs_disable(cdev);
}

static int tb627xx_led_register(struct device *dev, struct led_classdev *cdev,
				struct led_init_data *init)
{
	int ret;

	ret = devm_led_classdev_register_ext(dev, cdev, init);
	if (ret)
		return ret;

	/*
	 * Unregistering removes a LED's trigger before its sysfs files. A trigger
	 * that was written in between would go on running in freed memory.
	 */
	return devm_add_action_or_reset(dev, tb627xx_led_close, cdev);
}

static int tb627xx_backlight_add(struct tb627xx_line *line)
{
	struct led_init_data init = {
		.devicename = dev_name(line->dev),
		.default_label = ":" LED_FUNCTION_BACKLIGHT,
	};
	struct device *dev = line->display->dev;
	int ret;

	line->backlight.brightness_set = tb627xx_backlight_set;

	ret = tb627xx_led_register(dev, &line->backlight, &init);
	if (ret)
		return dev_err_probe(dev, ret, "cannot add the backlight of %s\n", init.devicename);

	return 0;
}

static int tb627xx_led_add(struct tb627xx_led *led, const struct tb627xx_line *line)
{
	char fallback[sizeof(":output-4294967295")];
	struct led_init_data init = { .fwnode = led->fwnode, .default_label = fallback };
	struct device *dev = led->display->dev;
	int ret;

	scnprintf(fallback, sizeof(fallback), ":output-%u", led->output);

	/* A label is the whole name. */
	if (!fwnode_property_present(led->fwnode, "label")) {
		init.devicename = dev_name(line->dev);
		init.devname_mandatory = true;
	}

	led->cdev.max_brightness = 1;
	led->cdev.brightness_set = tb627xx_led_set;
	led->cdev.blink_set = tb627xx_blink_set;

	ret = tb627xx_led_register(dev, &led->cdev, &init);
	if (ret)
		return dev_err_probe(dev, ret, "%pfwP: cannot add the LED\n", led->fwnode);

	return 0;
}

int tb627xx_leds_add(struct tb627xx_display *display)
{
	struct tb627xx_line *line;
	struct tb627xx_led *led;
	int ret;

	list_for_each_entry(line, &display->lines, node) {
		ret = tb627xx_backlight_add(line);
		if (ret)
			return ret;

		list_for_each_entry(led, &display->leds, node) {
			ret = led->chip == line->chip ? tb627xx_led_add(led, line) : 0;
			if (ret)
				return ret;
		}
	}

	return 0;
}
