// SPDX-License-Identifier: GPL-2.0-only
/*
 * Claiming the GPIOs that the firmware names
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/kernel.h>
#include <linux/of.h>
#include <linux/property.h>

#include <uapi/linux/gpio.h>

#include "pins.h"

/* Most kernels let a GPIO request take a pin of these from SPI, and never give it back. */
static const char *const tb627xx_lax_controllers[] = {
	"brcm,bcm2835-gpio", "brcm,bcm2711-gpio", "raspberrypi,rp1-gpio", NULL
};

/* Looks for @name in a node of the generic binding. Returns -EINVAL if it lists no pins. */
static int tb627xx_match_pin_name(const struct device_node *node, const char *name)
{
	int ret = of_property_match_string(node, "pins", name);

	return ret == -EINVAL ? of_property_match_string(node, "groups", name) : ret;
}

/*
 * A group lists its pins by name, itself or in its children, or by number in
 * brcm,pins. Given both, pinctrl-rp1 reads the numbers and pinctrl-bcm2835 the names.
 */
static bool tb627xx_group_has_pin(struct device_node *group, u32 offset)
{
	char name[sizeof("gpio4294967295")];
	struct device_node *child;
	u32 i, listed;
	int match, ret;

	snprintf(name, sizeof(name), "gpio%u", offset);
	match = tb627xx_match_pin_name(group, name);
	for_each_available_child_of_node(group, child) {
		ret = tb627xx_match_pin_name(child, name);
		if (match < 0 && ret != -EINVAL)
			match = ret;
	}

	if (!of_find_property(group, "brcm,pins", NULL) ||
	    (match != -EINVAL && !of_device_is_compatible(group->parent, "raspberrypi,rp1-gpio")))
		return match >= 0;

	for (i = 0; !of_property_read_u32_index(group, "brcm,pins", i, &listed); i++)
		if (listed == offset)
			return true;

	return false;
}

static bool tb627xx_node_has_pin(struct device_node *node, const struct of_phandle_args *pin)
{
	struct device_node *group;
	bool found = false;
	int i;

	for (i = 0; !found && (group = of_parse_phandle(node, "pinctrl-0", i)); i++) {
		found = group->parent == pin->np && tb627xx_group_has_pin(group, pin->args[0]);
		of_node_put(group);
	}

	return found;
}

/*
 * Refuses a pin that an enabled SPI controller has. This asks the device tree, so it does
 * not matter which driver probes first. A display on SPI may use a pin of its own
 * controller, such as MISO.
 */
static int tb627xx_check_spi_conflict(struct device *dev, const char *name, unsigned int index)
{
	struct device_node *node = dev_of_node(dev), *spi;
	char property[sizeof("readback-gpios")];
	struct of_phandle_args pin;
	int ret = 0;

	snprintf(property, sizeof(property), "%s-gpios", name);
	if (!node || device_property_read_bool(dev, "linux,force-pins") ||
	    of_parse_phandle_with_args(node, property, "#gpio-cells", index, &pin))
		return 0;

	for_each_node_by_name(spi, "spi") {
		if (ret || spi == node->parent || !of_device_is_available(spi) ||
		    !of_device_compatible_match(pin.np, tb627xx_lax_controllers) ||
		    !tb627xx_node_has_pin(spi, &pin))
			continue;

		ret = dev_err_probe(dev, -EBUSY,
				    "%s names GPIO%u, which %pOFP has; turn that SPI off, use another pin, or insist with linux,force-pins (the overlay's force)\n",
				    property, pin.args[0], spi);
	}
	of_node_put(pin.np);

	return ret;
}

/**
 * tb627xx_get_pin() - get a device-managed GPIO, and log the cause of a failure
 * @dev: the bus device
 * @name: the property, without "-gpios"
 * @index: its place in that
 * @output: it is an output, which starts inactive
 * @required: it is an error to have none
 *
 * Return: the GPIO, NULL if there is none, or an error pointer.
 */
struct gpio_desc *tb627xx_get_pin(struct device *dev, const char *name, unsigned int index,
				  bool output, bool required)
{
	char consumer[GPIO_MAX_NAME_SIZE];
	struct gpio_desc *pin;
	int ret;

	ret = tb627xx_check_spi_conflict(dev, name, index);
	if (ret)
		return ERR_PTR(ret);

	pin = devm_gpiod_get_index_optional(dev, name, index, output ? GPIOD_OUT_LOW : GPIOD_IN);
	if (!pin && required)
		return dev_err_ptr_probe(dev, -ENOENT, "%s-gpios is missing\n", name);
	if (pin == ERR_PTR(-EBUSY))
		return dev_err_cast_probe(dev, pin, "%s-gpios names a pin that is in use\n", name);
	/* A strict pin controller returns -EINVAL for a pin that another device has. */
	if (pin == ERR_PTR(-EINVAL))
		return dev_err_cast_probe(dev, pin,
					  "%s-gpios names a pin that has another function, such as SPI, or no pin at all\n",
					  name);
	if (IS_ERR(pin))
		return dev_err_cast_probe(dev, pin, "cannot get %s-gpios\n", name);
	if (!pin)
		return NULL;

	/* Name the display as the consumer, for programs that find the pin busy. */
	scnprintf(consumer, sizeof(consumer), "tb627xx %s", dev_name(dev));
	ret = gpiod_set_consumer_name(pin, consumer);

	return ret ? ERR_PTR(ret) : pin;
}
EXPORT_SYMBOL_NS_GPL(tb627xx_get_pin, "TB627XX");
