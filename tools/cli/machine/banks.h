/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a SoC's documents and its device tree call the pins of a GPIO chip
 */
#ifndef BANKS_H
#define BANKS_H

#include "machine/gpiochip.h"

/* Finds a pin by its bank and number, like PC5, GPIO3_A4 or GPIO3_IO19. */
bool banks_find_name(const struct gpio_chip_info *chip, const char *name, unsigned int *offset);
/* Visits the tree's pin groups that list that pin, where their binding is plain. */
void banks_each_group(const struct gpio_chip_info *chip, unsigned int offset,
		      void (*visit)(const char *group, void *data), void *data);
/* Whether the chip also has offsets for the pins that its SoC lacks. */
bool banks_have_gaps(const struct gpio_chip_info *chip);

#endif /* BANKS_H */
