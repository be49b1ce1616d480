// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chip model behind real GPIO lines; see Documentation/simulator.rst
 */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/kernel.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "sim.h"

static struct dentry *sim_debugfs;

/* The chain is the list of parts, repeated up to its length. */
static int sim_read_chain(struct sim *sim)
{
	const char **names __free(kfree) = kcalloc(MODEL_MAX_CHIPS, sizeof(*names), GFP_KERNEL);
	int count;
	u32 length, i;

	if (!names)
		return -ENOMEM;

	count = device_property_read_string_array(sim->dev, "parts", names, MODEL_MAX_CHIPS);
	if (count <= 0)
		return dev_err_probe(sim->dev, -EINVAL, "parts is missing\n");

	length = count;
	device_property_read_u32(sim->dev, "length", &length);
	if (!length)
		return dev_err_probe(sim->dev, -EINVAL, "length is 0\n");

	for (i = 0; i < length; i++) {
		if (!model_add(&sim->model, model_find(names[i % count])))
			return dev_err_probe(sim->dev, -EINVAL, "chip %u cannot be a %s\n",
					     i, names[i % count]);
	}

	return 0;
}

static void sim_put_node(void *node)
{
	fwnode_handle_put(node);
}

static int sim_add_child(struct sim *sim, const char *name,
			 int (*add)(struct sim *sim, struct fwnode_handle *node))
{
	struct fwnode_handle *node = device_get_named_child_node(sim->dev, name);

	if (!node)
		return 0;

	return devm_add_action_or_reset(sim->dev, sim_put_node, node) ?: add(sim, node);
}

static int sim_probe(struct platform_device *pdev)
{
	struct sim *sim;
	int ret;

	sim = devm_kzalloc(&pdev->dev, sizeof(*sim), GFP_KERNEL);
	if (!sim)
		return -ENOMEM;

	sim->dev = &pdev->dev;
	sim->posted = device_property_present(sim->dev, "posted");
	spin_lock_init(&sim->lock);
	model_init(&sim->model);
	if (device_property_present(sim->dev, "enable-each"))
		sim->model.own = MODEL_ENABLE;
	platform_set_drvdata(pdev, sim);

	ret = sim_read_chain(sim) ?: sim_add_debugfs(sim, sim_debugfs);
	if (ret)
		return ret;

	ret = sim_add_gpio(sim, dev_fwnode(sim->dev)) ?: sim_add_child(sim, "gpio", sim_add_gpio);
	if (ret)
		return ret;

	ret = IS_ENABLED(CONFIG_REGULATOR) ? sim_add_child(sim, "supply", sim_add_supply) : 0;
	if (ret)
		return ret;

	ret = IS_ENABLED(CONFIG_PWM) ? sim_add_pwm(sim) : 0;
	if (ret)
		return ret;

	return IS_ENABLED(CONFIG_SPI_MASTER) ? sim_add_child(sim, "spi", sim_add_spi) : 0;
}

/* This runs after the display's driver has shut down, when debugfs can no longer be read. */
static void sim_shutdown(struct platform_device *pdev)
{
	struct sim *sim = platform_get_drvdata(pdev);
	char shown[11];

	model_format(&sim->model.chips[0].view, shown);
	dev_info(sim->dev, "left %s, %s, showing %s\n",
		 sim->model.level[MODEL_VDD] ? "powered" : "unpowered",
		 model_mode_names[sim->model.chips[0].mode], shown);
}

static const struct of_device_id sim_of_match[] = {
	{ .compatible = "test,tb627xx-sim" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_of_match);

static struct platform_driver sim_driver = {
	.driver = {
		.name = "tb627xx-sim",
		.of_match_table = sim_of_match,
	},
	.probe = sim_probe,
	.shutdown = sim_shutdown,
};

static int __init sim_init(void)
{
	int ret;

	sim_debugfs = debugfs_create_dir("tb627xx-sim", NULL);
	ret = platform_driver_register(&sim_driver);
	if (ret)
		debugfs_remove(sim_debugfs);

	return ret;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_driver_unregister(&sim_driver);
	debugfs_remove(sim_debugfs);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated TB62785, TB62713 and LTM-8522 displays");
MODULE_LICENSE("GPL");
