/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LINES_H
#define LINES_H

#include "gpio.h"
#include "options.h"

struct line {
	struct gpiod_chip *chip;	/* NULL if the line is not given; one pointer a chip */
	unsigned int offset;
};

/* Finds the NUM_LINES lines of @options, and exits unless all are distinct and free. */
void lines_find(const struct options *options, struct line *lines);

#endif /* LINES_H */
