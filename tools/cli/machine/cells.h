/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How the device tree numbers the pins of a GPIO chip
 */
#ifndef CELLS_H
#define CELLS_H

#include "machine/gpiochip.h"

#define BANK_PINS	32

/* Writes the chip's node to PATH_MAX bytes, if it has one. */
bool cells_node_of(const struct gpio_chip_info *chip, char *node);
/* Writes the cells before the flags for that pin, to 32 bytes. Exits unless it is sure of them. */
void cells_of_pin(const struct gpio_chip_info *chip, unsigned int offset, char *cells);
/* The node is an Allwinner's, whose one chip has banks of BANK_PINS. */
bool cells_have_banks(const char *node);

#endif /* CELLS_H */
