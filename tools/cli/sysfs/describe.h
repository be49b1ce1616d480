/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DESCRIBE_H
#define DESCRIBE_H

#include "engine/engine.h"

/*
 * Describes to @engine the kernel driver's chain that the display @name is part
 * of. Returns the index of the engine's line that stands for @name.
 */
unsigned int describe_display(struct tb627xx_engine *engine, const char *name);

#endif /* DESCRIBE_H */
