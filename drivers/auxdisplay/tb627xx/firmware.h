/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the files that read the firmware share
 */
#ifndef TB627XX_FIRMWARE_H
#define TB627XX_FIRMWARE_H

#include <linux/types.h>

struct device;
struct fwnode_handle;
struct tb627xx_chip;

/* property.c */
int tb627xx_read_u32(struct device *dev, const struct fwnode_handle *node,
		     const char *name, u32 min, u32 max, u32 *value);
int tb627xx_read_reg(struct device *dev, const struct fwnode_handle *node,
		     unsigned int count, unsigned long *used);

/* digits.c */
bool tb627xx_is_digits_node(const struct fwnode_handle *node);
int tb627xx_read_wiring(struct device *dev, const struct fwnode_handle *node,
			struct tb627xx_chip *chip, u64 *reserved);

#endif /* TB627XX_FIRMWARE_H */
