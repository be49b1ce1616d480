// SPDX-License-Identifier: GPL-2.0-only
/*
 * The simulated board's regulator, which is the chips' VDD, and can be made to fail
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/regulator/driver.h>

#include "sim.h"

static int sim_supply_set(struct regulator_dev *rdev, bool on)
{
	struct sim *sim = rdev_get_drvdata(rdev);

	guard(spinlock_irqsave)(&sim->lock);

	if (sim->supply_fails[on])
		return -EIO;

	sim_drive(sim, MODEL_VDD, on);

	return 0;
}

static int sim_supply_enable(struct regulator_dev *rdev)
{
	return sim_supply_set(rdev, true);
}

static int sim_supply_disable(struct regulator_dev *rdev)
{
	return sim_supply_set(rdev, false);
}

static int sim_supply_is_enabled(struct regulator_dev *rdev)
{
	struct sim *sim = rdev_get_drvdata(rdev);

	guard(spinlock_irqsave)(&sim->lock);

	return sim->model.level[MODEL_VDD];
}

static const struct regulator_ops sim_supply_ops = {
	.enable = sim_supply_enable,
	.disable = sim_supply_disable,
	.is_enabled = sim_supply_is_enabled,
};

static const struct regulator_desc sim_supply_desc = {
	.name = "tb627xx-sim",
	.of_match = "supply",
	.ops = &sim_supply_ops,
	.owner = THIS_MODULE,
};

int sim_add_supply(struct sim *sim, struct fwnode_handle *node)
{
	struct regulator_config config = { .dev = sim->dev, .driver_data = sim };

	return PTR_ERR_OR_ZERO(devm_regulator_register(sim->dev, &sim_supply_desc, &config));
}
