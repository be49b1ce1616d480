// SPDX-License-Identifier: GPL-2.0-only
/*
 * Starting and stopping the chips: probe, unbind, sleep and shutdown
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/pm.h>
#include <linux/regulator/consumer.h>

#include "core.h"
#include "display.h"

/* No datasheet gives a time for the power-on reset or the reset pin. */
#define TB627XX_RESET_US	1000

/* The logic comes up before the LEDs' supply, and goes down after it. */
static const char *const tb627xx_supply_names[TB627XX_NUM_SUPPLIES] = { "vdd", "vcc" };

static void tb627xx_disable_supplies(struct tb627xx_display *display, unsigned int count)
{
	while (count--)
		if (display->supplies[count])
			regulator_disable(display->supplies[count]);
}

/* Leaves the chips ready for an update that assumes nothing about them. */
static int tb627xx_power_up(struct tb627xx_display *display)
{
	unsigned int i;
	int ret;

	for (i = 0; i < TB627XX_NUM_SUPPLIES; i++) {
		ret = display->supplies[i] ? regulator_enable(display->supplies[i]) : 0;
		if (ret) {
			tb627xx_disable_supplies(display, i);
			return ret;
		}
	}

	gpiod_set_value_cansleep(display->reset, 1);
	fsleep(TB627XX_RESET_US);
	gpiod_set_value_cansleep(display->reset, 0);

	display->powered = true;
	display->running = true;
	tb627xx_engine_wake(&display->engine, TB627XX_DOUBT_RESET, tb627xx_now());

	return 0;
}

static void tb627xx_stop(struct tb627xx_display *display, bool stay_lit)
{
	scoped_guard(tb627xx, display) {
		display->engine.chain.asleep = !stay_lit;
		tb627xx_update(display);
		display->running = false;

		if (display->powered && !stay_lit) {
			tb627xx_disable_supplies(display, TB627XX_NUM_SUPPLIES);
			display->powered = false;
		}
	}

	tb627xx_update_cancel(display);
}

/* Puts the chips in standby and cuts their power. It may be called again. */
void tb627xx_power_down(void *data)
{
	tb627xx_stop(data, false);
}

static int tb627xx_get_supplies(struct tb627xx_display *display)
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

	return 0;
}

int tb627xx_power_init(struct tb627xx_display *display)
{
	struct device *dev = display->dev;
	int ret;

	ret = tb627xx_get_supplies(display);
	if (ret)
		return ret;

	display->reset = tb627xx_get_pin(dev, "reset", true, false);
	if (IS_ERR(display->reset))
		return PTR_ERR(display->reset);

	ret = devm_add_action(dev, tb627xx_power_down, display);
	if (ret)
		return ret;

	guard(tb627xx)(display);

	ret = tb627xx_power_up(display);
	if (ret)
		return dev_err_probe(dev, ret, "cannot turn on the supplies\n");

	return tb627xx_update(display);
}

void tb627xx_shutdown(struct device *dev)
{
	struct tb627xx_display *display = dev_get_drvdata(dev);

	tb627xx_stop(display, display->retain_at_shutdown);
}
EXPORT_SYMBOL_NS_GPL(tb627xx_shutdown, "TB627XX");

static int tb627xx_suspend(struct device *dev)
{
	tb627xx_power_down(dev_get_drvdata(dev));

	return 0;
}

static int tb627xx_resume(struct device *dev)
{
	struct tb627xx_display *display = dev_get_drvdata(dev);
	int ret;

	guard(tb627xx)(display);

	ret = tb627xx_power_up(display);
	if (ret)
		return ret;

	/* A bus error is logged, and the next refresh repairs it. */
	tb627xx_update(display);

	return 0;
}

const struct dev_pm_ops tb627xx_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(tb627xx_suspend, tb627xx_resume)
};
EXPORT_SYMBOL_NS_GPL(tb627xx_pm_ops, "TB627XX");
