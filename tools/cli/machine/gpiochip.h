/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOCHIP_H
#define GPIOCHIP_H

#include <stdbool.h>

#define GPIO_NAME_SIZE	32

/* What the kernel tells of a GPIO chip */
struct gpio_chip_info {
	char name[GPIO_NAME_SIZE];
	char label[GPIO_NAME_SIZE];
	unsigned int num_pins;
};

#endif /* GPIOCHIP_H */
