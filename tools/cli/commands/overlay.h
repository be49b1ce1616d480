/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef OVERLAY_H
#define OVERLAY_H

#include "target/target.h"

/* The firmware ignores the rest of a longer line of config.txt. */
#define OVERLAY_MAX_LINE	98

/* Prints the dtoverlay= line for the target's chips and lines, wired like this. */
void overlay_print(const struct target *target, const struct tb627xx_wiring *wiring,
		   bool reverse_chain);

#endif /* OVERLAY_H */
