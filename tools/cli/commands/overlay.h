/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef OVERLAY_H
#define OVERLAY_H

#include "target/target.h"

/* Prints the dtoverlay= line for the target's chips and lines, wired like this. */
void overlay_print(const struct target *target, const struct tb627xx_wiring *wiring,
		   bool reverse_chain);

#endif /* OVERLAY_H */
