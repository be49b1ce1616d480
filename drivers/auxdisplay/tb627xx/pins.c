// SPDX-License-Identifier: GPL-2.0-only
/*
 * Claiming the GPIOs that the firmware names
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/kernel.h>

#include <uapi/linux/gpio.h>

#include "pins.h"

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
