// SPDX-License-Identifier: GPL-2.0-only
/*
 * Starting and stopping the chips: probe, unbind, sleep and shutdown
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/pm.h>

#include "core.h"
#include "display.h"

static void tb627xx_stop(struct tb627xx_display *display, bool stay_lit)
{
	unsigned int try;

	scoped_guard(tb627xx, display) {
		display->engine.chain.asleep = !stay_lit;
		tb627xx_pattern_end(&display->engine.chain.pattern);
		if (stay_lit) {
			tb627xx_linedisp_leave(display);
			tb627xx_lines_leave(&display->engine.lines);
		}
		for (try = 0; try < TB627XX_LAST_TRIES && display->powered; try++)
			if (!tb627xx_update(display))
				break;
		display->running = false;

		if (!stay_lit)
			tb627xx_supplies_off(display);
	}

	tb627xx_update_cancel(display);
}

/* Puts the chips in standby and cuts their power. It may be called again. */
void tb627xx_power_down(void *data)
{
	tb627xx_stop(data, false);
}

int tb627xx_power_init(struct tb627xx_display *display)
{
	struct device *dev = display->dev;
	int ret;

	ret = tb627xx_supplies_get(display);
	if (ret)
		return ret;

	ret = devm_add_action(dev, tb627xx_power_down, display);
	if (ret)
		return ret;

	guard(tb627xx)(display);

	ret = tb627xx_supplies_on(display);
	if (ret)
		return dev_err_probe(dev, ret, "cannot turn on the supplies or reset the chips\n");

	display->running = true;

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

	guard(tb627xx)(display);

	/* Do not fail the resume on an error; it is logged, and the update is tried again. */
	display->running = true;
	tb627xx_update(display);

	return 0;
}

const struct dev_pm_ops tb627xx_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(tb627xx_suspend, tb627xx_resume)
};
EXPORT_SYMBOL_NS_GPL(tb627xx_pm_ops, "TB627XX");
