/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Checking pins before they are taken, since a lax pin controller hands over any pin for good
 */
#ifndef IN_USE_H
#define IN_USE_H

#include "gpio/pins.h"

/* The command takes its pins now, and the kernel driver after a reboot. */
enum taker { TAKER_COMMAND, TAKER_DRIVER };

/* Exits unless the NUM_PINS @pins may be taken. @spidev is the folder of --spi, or NULL. */
void in_use_check(const struct options *options, const struct pin *pins, const char *spidev,
		  enum taker taker);

#endif /* IN_USE_H */
