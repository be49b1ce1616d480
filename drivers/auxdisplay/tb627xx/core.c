// SPDX-License-Identifier: GPL-2.0-only
/*
 * Toshiba TB62785, TB62709 and TB62713 LED display chains, and MM5450-type displays
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/string.h>

#include "core.h"
#include "display.h"
#include "engine/text.h"

static int tb627xx_set_default_message(struct tb627xx_display *display)
{
	static const char name[] = "linux,default-message";
	const char *text;

	if (!device_property_present(display->dev, name))
		return 0;

	if (device_property_read_string(display->dev, name, &text) ||
	    strlen(text) > TB627XX_MAX_MESSAGE)
		return dev_err_probe(display->dev, -EINVAL,
				     "%s must be a string of at most %d bytes\n", name,
				     TB627XX_MAX_MESSAGE);

	return tb627xx_device_set_message(display->devices, text, strlen(text));
}

static int tb627xx_create_chain(struct tb627xx_display *display, const struct tb627xx_part *part)
{
	struct tb627xx_chain *chain = &display->engine.chain;
	struct device *dev = display->dev;
	int ret;

	ret = tb627xx_dimmer_get(display, part) ?: tb627xx_read_firmware(display, part);
	if (ret)
		return ret;

	chain->frame = devm_kcalloc(dev, chain->num_chips, part->protocol->chip_bytes, GFP_KERNEL);
	if (!chain->frame)
		return -ENOMEM;

	return tb627xx_devices_create(display) ?: tb627xx_set_default_message(display);
}

static void tb627xx_begin_unbind(void *display)
{
	tb627xx_readback_close(display);
	tb627xx_power_down(display);
}

int tb627xx_probe(struct device *dev, const struct tb627xx_part *part, struct tb627xx_bus *bus,
		  const struct fwnode_handle *neighbour)
{
	struct tb627xx_display *display;
	int ret;

	display = devm_kzalloc(dev, sizeof(*display), GFP_KERNEL);
	if (!display)
		return -ENOMEM;

	display->dev = dev;
	display->bus = bus;
	tb627xx_update_init(display);
	dev_set_drvdata(dev, display);

	ret = devm_mutex_init(dev, &display->queue) ?: devm_mutex_init(dev, &display->lock);
	if (ret)
		return ret;

	ret = tb627xx_create_chain(display, part) ?: tb627xx_check_enables(display, neighbour);
	if (ret)
		return ret;

	ret = tb627xx_power_init(display);
	if (ret)
		return ret;

	ret = tb627xx_readback_init(display);
	if (ret)
		return ret;

	ret = tb627xx_class_add(display);
	if (ret)
		return ret;

	ret = tb627xx_leds_add(display);
	if (ret)
		return ret;

	ret = tb627xx_linedisp_add(display);
	if (ret)
		return ret;

	/*
	 * Registered last, so that an unbind darkens the display at once and not LED by LED.
	 * The action of tb627xx_power_init() later cancels the work that the LEDs queue.
	 */
	return devm_add_action_or_reset(dev, tb627xx_begin_unbind, display);
}
EXPORT_SYMBOL_NS_GPL(tb627xx_probe, "TB627XX");

MODULE_DESCRIPTION("Toshiba TB62785 and TB62713 LED display core");
MODULE_LICENSE("GPL");
