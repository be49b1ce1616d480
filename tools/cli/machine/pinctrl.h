/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the pin controllers tell in debugfs. They tell only root, and only if it is mounted.
 */
#ifndef PINCTRL_H
#define PINCTRL_H

#include "machine/gpiochip.h"

/* Whether there is such a folder that this user cannot read. */
bool pinctrl_needs_root(void);
/* Finds a pin by the name that its controller gives it, like GPIOX_8. */
bool pinctrl_find_name(const struct gpio_chip_info *chip, const char *name, unsigned int *offset);
/* Writes the name of the device that has the pin to NAME_MAX + 1 bytes, if one has. */
bool pinctrl_find_owner(const struct gpio_chip_info *chip, unsigned int offset, char *device);

#endif /* PINCTRL_H */
