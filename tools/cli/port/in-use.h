/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Checking pins before they are taken, since a lax pin controller hands over any pin for good
 *
 * Both exit unless the NUM_PINS @pins may be taken. @spidev is the folder of --spi, or NULL.
 */
#ifndef IN_USE_H
#define IN_USE_H

#include "gpio/pins.h"

/* They are to be taken now. */
void in_use_check(const struct options *options, const struct pin *pins, const char *spidev);
/* They are to be taken by the kernel driver, after a reboot. */
void in_use_check_for_driver(const struct options *options, const struct pin *pins,
			     const char *spidev);

#endif /* IN_USE_H */
