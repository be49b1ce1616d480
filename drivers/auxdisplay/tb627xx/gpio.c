// SPDX-License-Identifier: GPL-2.0-only
/*
 * Toshiba chains and start-bit displays on plain GPIOs
 *
 * spi-gpio would not do: it ignores spi-max-frequency.
 */

#include <linux/bitops.h>
#include <linux/container_of.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/time64.h>

#include "core.h"
#include "engine/bitbang.h"
#include "pins.h"

/**
 * struct tb627xx_gpio - a display's GPIOs
 * @pins: the bus that is made of them
 * @outputs: by enum tb627xx_pin
 * @readback: DATA-OUT, or NULL
 * @wired: bit n is set if output n has a GPIO
 * @sleeping: those whose controller sleeps
 * @levels: bit n is what output n was last asked to be
 * @changed: the outputs that the last drive() changed
 * @failed: the outputs that may be at either level, after an error
 */
struct tb627xx_gpio {
	struct tb627xx_bitbang pins;
	struct gpio_desc *outputs[TB627XX_NUM_PINS];
	struct gpio_desc *readback;
	unsigned int wired;
	unsigned int sleeping;
	unsigned int levels;
	unsigned long changed;
	unsigned int failed;
};

/* Sets the changed outputs in one call: one transfer on one expander, else in pin order. */
static int tb627xx_gpio_set_together(struct tb627xx_gpio *priv)
{
	struct gpio_desc *outputs[TB627XX_NUM_PINS];
	unsigned int pin, count = 0;
	unsigned long values = 0;

	for_each_set_bit(pin, &priv->changed, TB627XX_NUM_PINS) {
		__assign_bit(count, &values, priv->levels & BIT(pin));
		outputs[count++] = priv->outputs[pin];
	}

	return gpiod_set_array_value_cansleep(count, outputs, NULL, &values);
}

static int tb627xx_gpio_drive(struct tb627xx_bitbang *pins, unsigned int levels)
{
	struct tb627xx_gpio *priv = container_of(pins, struct tb627xx_gpio, pins);
	unsigned long changed = ((levels ^ priv->levels) | priv->failed) & priv->wired;
	unsigned int pin;
	int ret = 0;

	priv->levels = levels;
	priv->changed = changed;

	if (changed & priv->sleeping) {
		ret = tb627xx_gpio_set_together(priv);
	} else {
		for_each_set_bit(pin, &changed, TB627XX_NUM_PINS) {
			ret = gpiod_set_value(priv->outputs[pin], levels >> pin & 1);
			if (ret)
				break;
		}
	}
	priv->failed = ret ? priv->changed : 0;

	return ret;
}

static void tb627xx_gpio_flush(struct tb627xx_bitbang *pins)
{
	struct tb627xx_gpio *priv = container_of(pins, struct tb627xx_gpio, pins);
	unsigned int pin;

	for_each_set_bit(pin, &priv->changed, TB627XX_NUM_PINS)
		tb627xx_flush_pin(priv->outputs[pin]);
}

static int tb627xx_gpio_sense(struct tb627xx_bitbang *pins)
{
	return gpiod_get_value_cansleep(container_of(pins, struct tb627xx_gpio, pins)->readback);
}

/* Sleeps or yields, so that a long chain does not hog the CPU. The chips have no slowest clock. */
static void tb627xx_gpio_wait(struct tb627xx_bitbang *pins, u32 ns)
{
	struct tb627xx_gpio *priv = container_of(pins, struct tb627xx_gpio, pins);

	if (ns > 10 * NSEC_PER_USEC) {
		fsleep(ns / NSEC_PER_USEC + 1);
	} else {
		ndelay(ns);
		if (!(priv->levels & BIT(TB627XX_PIN_CLOCK)))
			cond_resched();
	}
}

/* Gets the @count pins of a list, as the outputs from @pin on. */
static int tb627xx_gpio_get_list(struct device *dev, struct tb627xx_gpio *priv, const char *name,
				 unsigned int pin, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++, pin++) {
		priv->outputs[pin] = tb627xx_get_pin(dev, name, i, true, true);
		if (IS_ERR(priv->outputs[pin]))
			return PTR_ERR(priv->outputs[pin]);

		priv->wired |= BIT(pin);
		if (gpiod_cansleep(priv->outputs[pin]))
			priv->sleeping |= BIT(pin);
	}

	return 0;
}

static int tb627xx_gpio_init(struct device *dev, struct tb627xx_gpio *priv,
			     const struct tb627xx_protocol *protocol, u32 hz)
{
	int num_data = 1, num_strobes = 1, ret;

	if (!protocol->has_load) {
		num_data = max(gpiod_count(dev, "data"), 1);
		num_strobes = max(gpiod_count(dev, "enable"), 0);
	}
	if (num_data > TB627XX_MAX_LANES || num_strobes > TB627XX_MAX_LANES ||
	    (num_data > 1 && num_strobes > 1 && num_data != num_strobes))
		return dev_err_probe(dev, -EINVAL,
				     "data-gpios has %d pins and enable-gpios %d; give one list a pin for each of up to %d chips, and the other one pin\n",
				     num_data, num_strobes, TB627XX_MAX_LANES);

	ret = tb627xx_gpio_get_list(dev, priv, "clock", TB627XX_PIN_CLOCK, 1) ?:
	      tb627xx_gpio_get_list(dev, priv, protocol->has_load ? "load" : "enable",
				    TB627XX_PIN_STROBE, num_strobes) ?:
	      tb627xx_gpio_get_list(dev, priv, "data", TB627XX_PIN_DATA, num_data);
	if (ret)
		return ret;

	if (protocol->has_load)
		priv->readback = tb627xx_get_pin(dev, "readback", 0, false, false);
	if (IS_ERR(priv->readback))
		return PTR_ERR(priv->readback);

	priv->pins.drive = tb627xx_gpio_drive;
	priv->pins.flush = tb627xx_gpio_flush;
	priv->pins.sense = priv->readback ? tb627xx_gpio_sense : NULL;
	priv->pins.wait = tb627xx_gpio_wait;
	tb627xx_bitbang_init(&priv->pins, protocol, hz, num_data, num_strobes);

	return 0;
}

static int tb627xx_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct tb627xx_part *part = device_get_match_data(dev);
	struct tb627xx_gpio *priv;
	u32 hz = 0;
	int ret;

	if (!part)
		return -ENODEV;

	priv = devm_kzalloc(dev, sizeof(*priv), GFP_KERNEL);
	if (!priv)
		return -ENOMEM;

	if (device_property_present(dev, "clock-frequency") &&
	    (device_property_read_u32(dev, "clock-frequency", &hz) || hz < TB627XX_MIN_HZ))
		return dev_err_probe(dev, -EINVAL, "clock-frequency must be at least %u\n",
				     TB627XX_MIN_HZ);

	ret = tb627xx_gpio_init(dev, priv, part->protocol, hz);
	if (ret)
		return ret;

	return tb627xx_probe(dev, part, &priv->pins.bus, NULL);
}

static void tb627xx_gpio_shutdown(struct platform_device *pdev)
{
	tb627xx_shutdown(&pdev->dev);
}

static const struct of_device_id tb627xx_gpio_of_match[] = {
	TB627XX_EACH_PART(TB627XX_OF_ID),
	{ }
};
MODULE_DEVICE_TABLE(of, tb627xx_gpio_of_match);

static struct platform_driver tb627xx_gpio_driver = {
	.driver = {
		.name = "tb627xx-gpio",
		.of_match_table = tb627xx_gpio_of_match,
		.pm = pm_sleep_ptr(&tb627xx_pm_ops),
	},
	.probe = tb627xx_gpio_probe,
	.shutdown = tb627xx_gpio_shutdown,
};
module_platform_driver(tb627xx_gpio_driver);

MODULE_DESCRIPTION("Toshiba TB62785 and TB62713 LED displays on GPIOs");
MODULE_IMPORT_NS("TB627XX");
MODULE_LICENSE("GPL");
