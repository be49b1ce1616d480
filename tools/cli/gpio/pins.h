/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PINS_H
#define PINS_H

#include "args/options.h"
#include "gpio/gpio.h"

struct pin {
	struct gpiod_chip *chip;	/* NULL if the pin is not given; one pointer a chip */
	unsigned int offset;
	const struct gpio_chip_info *chip_info;
};

/* Finds the NUM_PINS pins of @options, and exits unless all are distinct. */
void pins_find(const struct options *options, struct pin *pins);
/* Exits if it cannot. */
struct gpio_pin_info pins_describe(struct pin pin);

#endif /* PINS_H */
