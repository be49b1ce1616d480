/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The little of libgpiod that is needed, the same for its versions 1 and 2.
 * A function that fails returns NULL or -1, and sets errno.
 */
#ifndef GPIO_H
#define GPIO_H

#include "machine/gpiochip.h"

#define GPIO_MAX_PINS	9
#define GPIO_CONSUMER	"tb627xx"

struct gpiod_chip;
struct gpio_request;

struct gpio_pin_info {
	char name[GPIO_NAME_SIZE];
	char consumer[GPIO_NAME_SIZE];
	bool used;
};

struct gpiod_chip *gpio_open(const char *path, struct gpio_chip_info *info);
int gpio_describe(struct gpiod_chip *chip, unsigned int offset, struct gpio_pin_info *info);

/* Outputs at @levels, where bit n is for offsets[n]. */
struct gpio_request *gpio_request_outputs(struct gpiod_chip *chip, const unsigned int *offsets,
					  unsigned int count, unsigned int levels);
struct gpio_request *gpio_request_input(struct gpiod_chip *chip, unsigned int offset);
/* Requests the pin and lets it go, and changes neither its direction nor its level. */
int gpio_try(struct gpiod_chip *chip, unsigned int offset);
/* Each of these is one ioctl. Pins that are not in @changed may be left out of it. */
int gpio_set(struct gpio_request *request, unsigned int levels, unsigned int changed);
/* The level of the first pin, which may be an output. */
int gpio_get(struct gpio_request *request);

#endif /* GPIO_H */
