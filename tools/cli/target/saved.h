/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SAVED_H
#define SAVED_H

#include "target/target.h"

/* Saves the state of the kernel driver's @chain, to be restored at exit at the latest. */
void saved_begin(struct target *target, const char *chain);
/* Call this before each write of the target's cells. It saves what others have written since. */
void saved_update(const struct target *target);
void saved_restore(struct target *target);

#endif /* SAVED_H */
