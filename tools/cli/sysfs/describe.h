/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DESCRIBE_H
#define DESCRIBE_H

#include "engine/engine.h"

/*
 * Describes to @engine the kernel driver's chain that the display @name is part
 * of. Returns the index of the engine's line that stands for @name.
 */
unsigned int describe_display(struct tb627xx_engine *engine, const char *name);
/* The name of the line of that index, on the chain @whole. It is valid until the next call. */
const char *describe_name(const struct tb627xx_chain *chain, const char *whole, unsigned int line);

#endif /* DESCRIBE_H */
