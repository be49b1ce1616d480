/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DTOVERLAY_H
#define DTOVERLAY_H

#include "args/options.h"

/* The display that identify was run on, and what it has found */
struct findings {
	const struct options *options;
	const struct tb627xx_chip *chips;
	unsigned int num_chips;
	int offsets[NUM_PINS];		/* -1 for a pin that is not given */
	bool off_header;		/* the pins are not all on the chip of a Pi's header */
	const struct tb627xx_part *part;
	struct tb627xx_wiring wiring;	/* if the part is rewirable */
	bool reverse_chain;
	bool rotated;
};

/* Prints the lines of config.txt for that display, or returns false if no parameters can say it. */
bool dtoverlay_print(const struct findings *found);

#endif /* DTOVERLAY_H */
