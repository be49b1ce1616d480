// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading a firmware property, with one line in the log if it is wrong
 */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/limits.h>
#include <linux/property.h>

#include "firmware.h"

/* Leaves @value alone if the property is absent. */
int tb627xx_read_u32(struct device *dev, const struct fwnode_handle *node,
		     const char *name, u32 min, u32 max, u32 *value)
{
	if (!fwnode_property_present(node, name))
		return 0;

	if (fwnode_property_count_u32(node, name) != 1 ||
	    fwnode_property_read_u32(node, name, value))
		return dev_err_probe(dev, -EINVAL, "%pfwP: %s must be one number\n", node, name);
	if (*value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%pfwP: %s is %u, but must be %u to %u\n",
				     node, name, *value, min, max);

	return 0;
}

/* Returns a child's reg, which must be below @count and not yet in @used. */
int tb627xx_read_reg(struct device *dev, const struct fwnode_handle *node,
		     unsigned int count, unsigned long *used)
{
	u32 reg = U32_MAX;
	int ret;

	ret = tb627xx_read_u32(dev, node, "reg", 0, count - 1, &reg);
	if (ret)
		return ret;
	if (reg == U32_MAX)
		return dev_err_probe(dev, -EINVAL, "%pfwP: reg is missing\n", node);
	if (__test_and_set_bit(reg, used))
		return dev_err_probe(dev, -EINVAL, "%pfwP: reg %u is repeated\n", node, reg);

	return reg;
}
