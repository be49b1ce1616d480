/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Which device has a pin, though the GPIO character device may call it free
 */
#ifndef OWNERS_H
#define OWNERS_H

#include <limits.h>

#include "machine/gpiochip.h"

/* From the least harm to the most */
enum owner_kind { OWNER_NONE, OWNER_OTHER, OWNER_PI_SPI, OWNER_VITAL };

struct owner {
	enum owner_kind kind;
	const char *what;		/* like "MMC controller" */
	char name[NAME_MAX + 1];	/* the device's, or else its node's */
	char loss[NAME_MAX + 32];	/* if it is vital: like "the disk mmcblk2" */
};

/* Of the enabled devices that have the pin, the one that would lose the most. */
struct owner owners_find(const struct gpio_chip_info *chip, unsigned int offset);
/* Whether the folder of @device in sysfs is below the owner's. */
bool owners_is_above(const struct owner *owner, const char *device);

#endif /* OWNERS_H */
