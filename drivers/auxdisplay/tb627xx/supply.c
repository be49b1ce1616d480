// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chips' regulators and reset
 */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "display.h"
#include "pins.h"

/* No datasheet gives a time for the power-on reset or the reset pin. */
#define TB627XX_RESET_US	1000

/* The logic comes up before the LEDs' supply, and goes down after it. */
static const char *const tb627xx_supply_names[TB627XX_NUM_SUPPLIES] = { "vdd", "vcc" };

int tb627xx_supplies_get(struct tb627xx_display *display)
{
	unsigned int i;

	for (i = 0; i < TB627XX_NUM_SUPPLIES; i++) {
		const char *name = tb627xx_supply_names[i];
		struct regulator *supply = devm_regulator_get_optional(display->dev, name);

		if (supply == ERR_PTR(-ENODEV))
			continue;
		if (IS_ERR(supply))
			return dev_err_probe(display->dev, PTR_ERR(supply),
					     "cannot get %s-supply\n", name);

		display->supplies[i] = supply;
	}

	display->reset = tb627xx_get_pin(display->dev, "reset", 0, true, false);

	return PTR_ERR_OR_ZERO(display->reset);
}

void tb627xx_supplies_off(struct tb627xx_display *display)
{
	unsigned int i = TB627XX_NUM_SUPPLIES;

	/* Keep the bit of a supply that fails to go off, so that it is not enabled twice. */
	while (i--)
		if (test_bit(i, &display->enabled) && !regulator_disable(display->supplies[i]))
			__clear_bit(i, &display->enabled);

	display->powered = false;
}

/* Lowers the pin even if raising it has failed, since it may be high all the same. */
static int tb627xx_pulse_reset(struct gpio_desc *reset)
{
	int ret, lower_ret;

	ret = gpiod_set_value_cansleep(reset, 1);
	fsleep(TB627XX_RESET_US);
	lower_ret = gpiod_set_value_cansleep(reset, 0);

	return ret ?: lower_ret;
}

/* Leaves the chips ready for an update that assumes nothing about them. */
int tb627xx_supplies_on(struct tb627xx_display *display)
{
	unsigned int i;
	int ret;

	for (i = 0; i < TB627XX_NUM_SUPPLIES; i++) {
		if (!display->supplies[i] || test_bit(i, &display->enabled))
			continue;

		ret = regulator_enable(display->supplies[i]);
		if (ret) {
			tb627xx_supplies_off(display);
			return ret;
		}
		__set_bit(i, &display->enabled);
	}

	/* Keep the supplies on after an error: a pin stuck high must not feed an unpowered chip. */
	ret = tb627xx_pulse_reset(display->reset);
	if (ret)
		return ret;

	display->powered = true;
	tb627xx_engine_wake(&display->engine, TB627XX_DOUBT_RESET, tb627xx_now());

	return 0;
}
