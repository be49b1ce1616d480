/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DRAW_H
#define DRAW_H

#include <stdbool.h>
#include <stdio.h>

#include "../model/model.h"

#define DRAW_ROWS	7
#define DRAW_DOTS	5

struct draw_style {
	bool colour;
	bool utf8;
	unsigned int columns;
};

/* The style that suits standard output and the environment. */
struct draw_style draw_style(void);
/* Draws chip 0 and DIG-0 leftmost, and returns the number of lines. */
unsigned int draw_chain(FILE *out, const struct draw_style *style, const struct model_view *views,
			unsigned int count);
/* One row of a TB62713's view; bit 4 is the left dot. */
unsigned int draw_font_row(unsigned int code, unsigned int row);

#endif /* DRAW_H */
