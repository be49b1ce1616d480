/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CHAINS_H
#define CHAINS_H

#include <glob.h>
#include <stdbool.h>

/* The names of the chains. */
const glob_t *sysfs_chains(void);
/* Whether both belong to one chain. Names cannot tell: a chain may be labelled "panel.0". */
bool sysfs_are_siblings(const char *name, const char *other);
/* The chain that a display is, or is part of. */
const char *sysfs_chain_of(const char *name);
/* Checks that the display exists. For NULL, returns the only chain. */
const char *sysfs_choose(const char *name);
/* The chain whose lines have this GPIO consumer name, or NULL. */
const char *sysfs_find_consumer(const char *consumer);

#endif /* CHAINS_H */
