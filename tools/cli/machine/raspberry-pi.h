/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a Raspberry Pi's header does not tell through the GPIO character device
 */
#ifndef RASPBERRY_PI_H
#define RASPBERRY_PI_H

#include "machine/gpiochip.h"

/* What follows "Raspberry Pi " in the machine's name, or NULL if it is no Raspberry Pi. */
const char *pi_model(void);
/* This is a Pi whose SPI has no alias or spidev, as on Debian's own images. */
bool pi_tree_is_upstream(void);
/* This is a Pi whose tree lacks the label gpio, which all our overlays need. */
bool pi_tree_lacks_label(void);
/* The tree has a node for the header's GPIOs, with or without a label. */
bool pi_tree_has_header(void);
/* The chip has the header, so its pin at offset N is GPION, whatever its name. */
bool pi_is_header(const struct gpio_chip_info *chip);
bool pi_is_header_node(const char *node);
/* The pin, which the kernel calls @name, goes to the Pi's own circuits and to no header. */
bool pi_pin_is_internal(const struct gpio_chip_info *chip, unsigned int offset, const char *name);
/* The chip's writes cross PCIe, and have surely arrived only when a read has followed. */
bool pi_posts_writes(const struct gpio_chip_info *chip);

#endif /* RASPBERRY_PI_H */
