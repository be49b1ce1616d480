/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DTOVERLAY_H
#define DTOVERLAY_H

#include "target/target.h"

/* What identify has found */
struct findings {
	const struct tb627xx_part *part;
	struct tb627xx_wiring wiring;	/* if the part is rewirable */
	bool reverse_chain;
	bool rotated;
};

/*
 * Prints the lines of config.txt for the target's chips and pins, wired like this. Where
 * no parameters can say that, it prints the command that writes an overlay.
 */
void dtoverlay_print(const struct target *target, const struct findings *found);

#endif /* DTOVERLAY_H */
