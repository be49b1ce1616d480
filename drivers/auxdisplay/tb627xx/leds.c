// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LED class devices: the backlights, and single outputs
 *
 * The callbacks may come in atomic context. So they only note the value and ask
 * for an update, which collects all that has changed by then into the same frames.
 * They store the value themselves, since the LED core does not when it ends a blink.
 */

#include <linux/cleanup.h>
#include <linux/compiler.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/leds.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/spinlock.h>

#include <dt-bindings/leds/common.h>

#include "display.h"

#define TB627XX_BLINK_MS	500

/*
 * Sets one chip or all of them, and then the chain's LED to the brightest. A brightness_get()
 * callback cannot report that level instead, since triggers read cdev->brightness directly.
 */
static void tb627xx_backlight_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct tb627xx_device *target = container_of(cdev, struct tb627xx_device, backlight);
	struct tb627xx_display *display = target->display;
	struct tb627xx_device *device;
	unsigned int brightest = 0;

	/* While it ends a blink, the LED core of Linux 7.3 passes on any level. */
	brightness = min_t(unsigned int, brightness, cdev->max_brightness);

	guard(raw_spinlock_irqsave)(&display->backlight_lock);

	for (device = display->devices; device < tb627xx_devices_end(display); device++) {
		if (!device->chip)
			continue;
		if (device == target || !target->chip)
			WRITE_ONCE(device->backlight.brightness, brightness);
		brightest = max(brightest, device->backlight.brightness);
	}
	WRITE_ONCE(display->devices->backlight.brightness, brightest);

	tb627xx_kick(display);
}

static void tb627xx_output_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct tb627xx_led_device *led = container_of(cdev, struct tb627xx_led_device, cdev);

	WRITE_ONCE(cdev->brightness, !!brightness);
	if (!brightness)
		WRITE_ONCE(led->on_ms, 0);
	tb627xx_kick(led->display);
}

/*
 * Blinks the LED in the engine, in phase with the others. The LED core's timers would
 * start an RCU grace period apart, so 32 LEDs would have 32 phases, and an update each.
 */
static int tb627xx_output_blink(struct led_classdev *cdev, unsigned long *on_ms,
				unsigned long *off_ms)
{
	struct tb627xx_led_device *led = container_of(cdev, struct tb627xx_led_device, cdev);
	bool blinks;

	if (!*on_ms && !*off_ms) {
		*on_ms = TB627XX_BLINK_MS;
		*off_ms = TB627XX_BLINK_MS;
	}

	/* Leave the other rhythms, such as always on or always off, to the LED core. */
	blinks = *on_ms && *off_ms && *on_ms <= INT_MAX && *off_ms <= INT_MAX;
	WRITE_ONCE(led->off_ms, *off_ms);
	WRITE_ONCE(led->on_ms, blinks ? *on_ms : 0);
	tb627xx_kick(led->display);

	return blinks ? 0 : -EINVAL;
}

static void tb627xx_led_disable_sysfs(void *data)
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
	 * Disable sysfs writes before unregistering. That removes the trigger before the
	 * files, and a trigger that was set in between would go on running in freed memory.
	 */
	return devm_add_action_or_reset(dev, tb627xx_led_disable_sysfs, cdev);
}

static int tb627xx_backlight_add(struct tb627xx_device *device)
{
	struct led_init_data init = {
		.devicename = dev_name(device->dev),
		.default_label = ":" LED_FUNCTION_BACKLIGHT,
	};
	struct device *dev = device->display->dev;
	int ret;

	device->backlight.brightness_set = tb627xx_backlight_set;

	ret = tb627xx_led_register(dev, &device->backlight, &init);
	if (ret)
		return dev_err_probe(dev, ret, "cannot add the backlight of %s\n", init.devicename);

	return 0;
}

static int tb627xx_output_add(struct tb627xx_led *output, const struct tb627xx_device *device)
{
	struct tb627xx_led_device *led = container_of(output, struct tb627xx_led_device, led);
	char fallback[sizeof(":output-4294967295")];
	struct led_init_data init = { .fwnode = led->fwnode, .default_label = fallback };
	struct device *dev = led->display->dev;
	int ret;

	scnprintf(fallback, sizeof(fallback), ":output-%u", output->output);

	/* Put the chip's name first, unless the node has a label, which is used as it is. */
	if (!fwnode_property_present(led->fwnode, "label")) {
		init.devicename = dev_name(device->dev);
		init.devname_mandatory = true;
	}

	led->cdev.max_brightness = 1;
	led->cdev.brightness_set = tb627xx_output_set;
	led->cdev.blink_set = tb627xx_output_blink;

	ret = tb627xx_led_register(dev, &led->cdev, &init);
	if (ret)
		return dev_err_probe(dev, ret, "%pfwP: cannot add the LED\n", led->fwnode);

	return 0;
}

int tb627xx_leds_add(struct tb627xx_display *display)
{
	struct tb627xx_device *device;
	struct tb627xx_led *led;
	int ret;

	raw_spin_lock_init(&display->backlight_lock);

	for (device = display->devices; device < tb627xx_devices_end(display); device++) {
		ret = device->zone < 0 ? tb627xx_backlight_add(device) : 0;
		if (ret)
			return ret;

		for (led = display->engine.leds; led; led = led->link) {
			ret = led->chip == device->chip ? tb627xx_output_add(led, device) : 0;
			if (ret)
				return ret;
		}
	}

	return 0;
}
