/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DESCRIBE_H
#define DESCRIBE_H

#include "engine/engine.h"

/*
 * Describes to @engine the kernel driver's chain that the display @name is part
 * of. Returns the index of the engine's line that stands for @name.
 */
unsigned int describe_display(struct tb627xx_engine *engine, const char *name);
/* Brings @style in line with the display's attributes. */
void describe_style(struct tb627xx_style *style, const char *name);

#endif /* DESCRIBE_H */
