/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TB627XX_CELL_H
#define TB627XX_CELL_H

#include <linux/bits.h>
#include <linux/types.h>

#define TB627XX_SEGMENTS	8
#define TB627XX_POINT		7
#define TB627XX_COLON		8
#define TB627XX_SEG_DASH	BIT(6)
#define TB627XX_SEG_POINT	BIT(TB627XX_POINT)
#define TB627XX_SEG_COLON	BIT(TB627XX_COLON)
/* The point and the colon, which stand between two digits */
#define TB627XX_SEG_MARKS	(TB627XX_SEG_POINT | TB627XX_SEG_COLON)

/**
 * struct tb627xx_cell - the place of one character
 * @value: segments (bit 0 is a, bit 7 the point, bit 8 the colon), or a code of the ROM
 * @seg7: @value is segments
 * @pointless: the digit has no point after it
 * @colon: it has a colon after it
 * @led_point: it is @pointless because a single LED has taken the output of its point
 */
struct tb627xx_cell {
	u16 value;
	bool seg7;
	bool pointless;
	bool colon;
	bool led_point;
};

static inline void tb627xx_cell_blank(struct tb627xx_cell *cell)
{
	cell->value = cell->seg7 ? 0 : ' ';
}

/* Shows a dash, which marks a value that is no longer true. A map cannot change its shape. */
static inline void tb627xx_cell_dash(struct tb627xx_cell *cell)
{
	cell->value = cell->seg7 ? TB627XX_SEG_DASH : '-';
}

/*
 * Fills @cells from a list of hex bytes, with ":" after those whose colon is lit, and blanks
 * the rest. Returns -EINVAL, with @cells untouched, if the list is malformed or too long.
 */
int tb627xx_segments_parse(const char *text, size_t len, struct tb627xx_cell *cells,
			   unsigned int num_cells);

#endif /* TB627XX_CELL_H */
