// SPDX-License-Identifier: GPL-2.0-only
/*
 * Toshiba TB62785 and TB62713 LED display chains, and the Lite-On LTM-8522
 *
 * Data flows one way:
 * message -> text.c -> window.c -> chip.c -> toshiba.c or ltm8522.c -> chain.c -> bus
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/kernel.h>
#include <linux/list.h>
#include <linux/module.h>
#include <linux/mutex.h>

#include <uapi/linux/gpio.h>

#include "core.h"
#include "display.h"

/**
 * tb627xx_get_pin() - get a device-managed GPIO, and log the cause of a failure
 * @dev: the bus device
 * @name: the property, without "-gpios"
 * @output: it is an output, which starts inactive
 * @required: it is an error to have none
 *
 * Return: the GPIO, NULL if there is none, or an error pointer.
 */
struct gpio_desc *tb627xx_get_pin(struct device *dev, const char *name, bool output,
				  bool required)
{
	char consumer[GPIO_MAX_NAME_SIZE];
	struct gpio_desc *pin;
	int ret;

	pin = devm_gpiod_get_optional(dev, name, output ? GPIOD_OUT_LOW : GPIOD_IN);
	if (!pin && required)
		return dev_err_ptr_probe(dev, -ENOENT, "%s-gpios is missing\n", name);
	if (pin == ERR_PTR(-EBUSY))
		return dev_err_cast_probe(dev, pin, "%s-gpios names a pin that is in use\n", name);
	if (IS_ERR(pin))
		return dev_err_cast_probe(dev, pin, "cannot get %s-gpios\n", name);
	if (!pin)
		return NULL;

	/* Whoever finds the line busy can tell from this which display has it. */
	scnprintf(consumer, sizeof(consumer), "tb627xx %s", dev_name(dev));
	ret = gpiod_set_consumer_name(pin, consumer);

	return ret ? ERR_PTR(ret) : pin;
}
EXPORT_SYMBOL_NS_GPL(tb627xx_get_pin, "TB627XX");

static int tb627xx_create_chain(struct tb627xx_display *display, const struct tb627xx_part *part)
{
	struct tb627xx_chain *chain = &display->chain;
	struct device *dev = display->dev;
	int ret;

	ret = tb627xx_read_firmware(display, part);
	if (ret)
		return ret;

	chain->cells = devm_kcalloc(dev, chain->num_chips,
				    TB627XX_MAX_CELLS * sizeof(*chain->cells), GFP_KERNEL);
	chain->frame = devm_kcalloc(dev, chain->num_chips, part->protocol->chip_bytes, GFP_KERNEL);
	if (!chain->cells || !chain->frame)
		return -ENOMEM;

	tb627xx_chain_init(chain);

	return tb627xx_lines_create(display);
}

/* A wrong length is only a warning: it may be the readback wire that is wrong. */
static int tb627xx_check_length(struct tb627xx_display *display)
{
	unsigned int expected = display->chain.num_chips;
	int found;

	if (!display->bus->readback)
		return 0;

	guard(mutex)(&display->lock);

	found = tb627xx_count_chips(display);
	if (found < 0)
		return dev_err_probe(display->dev, found, "cannot count the chips\n");
	if (found != expected)
		dev_warn(display->dev, "readback finds %d chips%s, but toshiba,chain-length is %u\n",
			 found, found ? "" : " (a broken chain)", expected);

	return 0;
}

int tb627xx_probe(struct device *dev, const struct tb627xx_part *part, struct tb627xx_bus *bus)
{
	struct tb627xx_display *display;
	int ret;

	display = devm_kzalloc(dev, sizeof(*display), GFP_KERNEL);
	if (!display)
		return -ENOMEM;

	display->dev = dev;
	display->bus = bus;
	INIT_LIST_HEAD(&display->lines);
	INIT_LIST_HEAD(&display->leds);
	tb627xx_update_init(display);
	dev_set_drvdata(dev, display);

	ret = devm_mutex_init(dev, &display->lock);
	if (ret)
		return ret;

	ret = tb627xx_create_chain(display, part);
	if (ret)
		return ret;

	ret = tb627xx_power_init(display);
	if (ret)
		return ret;

	ret = tb627xx_check_length(display);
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
	 * Go dark first when unbinding, not LED by LED. The same action from
	 * tb627xx_power_init() runs after them, and cancels the work they queued.
	 */
	return devm_add_action_or_reset(dev, tb627xx_power_down, display);
}
EXPORT_SYMBOL_NS_GPL(tb627xx_probe, "TB627XX");

MODULE_DESCRIPTION("Toshiba TB62785 and TB62713 LED display core");
MODULE_LICENSE("GPL");
