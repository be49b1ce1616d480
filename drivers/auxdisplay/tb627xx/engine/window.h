/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TB627XX_WINDOW_H
#define TB627XX_WINDOW_H

#include <linux/map_to_7segment.h>
#include <linux/types.h>

#define TB627XX_SCROLL_STEP_MS	500

enum tb627xx_align {
	TB627XX_ALIGN_LEFT,
	TB627XX_ALIGN_RIGHT,
	TB627XX_ALIGN_CENTER,
	TB627XX_NUM_ALIGNS
};

extern const char *const tb627xx_align_names[TB627XX_NUM_ALIGNS];

/**
 * struct tb627xx_cell - the place of one character
 * @value: segments (bit 0 is a, bit 7 the point), or a code of the chip's ROM
 * @seg7: @value is segments
 */
struct tb627xx_cell {
	u8 value;
	bool seg7;
};

/**
 * struct tb627xx_window - a row of cells that shows part or all of a text
 * @cells: from left to right
 * @num_cells: may be 0
 * @glyphs: the text, or NULL to leave the cells as they are
 * @len: the number of @glyphs
 * @pos: the glyph in the first cell, while scrolling
 * @scrolls: the text does not fit
 * @align: where text that fits goes
 * @map: the segments of each glyph
 */
struct tb627xx_window {
	struct tb627xx_cell *cells;
	unsigned int num_cells;
	const u8 *glyphs;
	size_t len;
	size_t pos;
	bool scrolls;
	enum tb627xx_align align;
	struct seg7_conversion_map map;
};

void tb627xx_window_init(struct tb627xx_window *window, struct tb627xx_cell *cells,
			 unsigned int num_cells);
void tb627xx_window_set_text(struct tb627xx_window *window, const u8 *glyphs, size_t len);
/* Call this after changing the map or the alignment. */
void tb627xx_window_draw(struct tb627xx_window *window);
void tb627xx_window_scroll(struct tb627xx_window *window);

/*
 * Fills @cells from a list of hex bytes and blanks the rest. Returns -EINVAL,
 * with @cells untouched, if the list is malformed or too long.
 */
int tb627xx_segments_parse(const char *text, size_t len, struct tb627xx_cell *cells,
			   unsigned int num_cells);

#endif /* TB627XX_WINDOW_H */
