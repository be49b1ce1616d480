/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Writing what a line shows, to become dashes at @expires. These exit on an error.
 */
#ifndef PICTURE_H
#define PICTURE_H

#include <stdint.h>

#include "engine/cell.h"

void picture_write_text(const char *name, const char *text, size_t len, uint64_t expires);
void picture_write_cells(const char *name, const struct tb627xx_cell *cells, unsigned int count,
			 uint64_t expires);
/* Writes the cells to @text as the attribute segments takes them. Returns the length. */
size_t picture_format(char *text, const struct tb627xx_cell *cells, unsigned int count);

#endif /* PICTURE_H */
