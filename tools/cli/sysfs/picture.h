/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Writing what a line shows, together with its time. These exit on an error.
 */
#ifndef PICTURE_H
#define PICTURE_H

#include <stdint.h>

#include "engine/cell.h"

/* These two become dashes at @expires, which may be NEVER. */
void picture_write_text(const char *name, const char *text, size_t len, uint64_t expires);
void picture_write_cells(const char *name, const struct tb627xx_cell *cells, unsigned int count,
			 uint64_t expires);
/* Shows a notice for @ms, and leaves notice_ms as it is. The text must fit in the same write. */
void picture_write_notice(const char *name, const char *text, size_t len, unsigned int ms);
/* The most bytes of such a text */
size_t picture_max_notice(unsigned int ms);
/* Writes the cells to @text as the attribute segments takes them. Returns the length. */
size_t picture_format(char *text, const struct tb627xx_cell *cells, unsigned int count);

#endif /* PICTURE_H */
