/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TB627XX_PINS_H
#define TB627XX_PINS_H

#include <linux/types.h>

struct device;
struct gpio_desc;

struct gpio_desc *tb627xx_get_pin(struct device *dev, const char *name, bool output,
				  bool required);

#endif /* TB627XX_PINS_H */
