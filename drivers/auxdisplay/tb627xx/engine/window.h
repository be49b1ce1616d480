/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TB627XX_WINDOW_H
#define TB627XX_WINDOW_H

#include <linux/map_to_7segment.h>
#include <linux/types.h>

#include "cell.h"

/* Wider than any chain */
#define TB627XX_MAX_GAP		4095

enum tb627xx_align {
	TB627XX_ALIGN_LEFT,
	TB627XX_ALIGN_RIGHT,
	TB627XX_ALIGN_CENTER,
	TB627XX_NUM_ALIGNS
};

extern const char *const tb627xx_align_names[TB627XX_NUM_ALIGNS];

/**
 * struct tb627xx_style - how a line shows its texts
 * @map: the segments of each glyph
 * @align: where text that fits goes
 * @step_ms: the time between scroll steps; 0 for never
 * @pause_ms: a further rest at the start of a text, and at its end
 * @gap: the least blank cells between its end and its start
 * @notice_ms: how long a notice stays; 0 until it is ended
 */
struct tb627xx_style {
	struct seg7_conversion_map map;
	enum tb627xx_align align;
	unsigned int step_ms;
	unsigned int pause_ms;
	unsigned int gap;
	unsigned int notice_ms;
};

/**
 * struct tb627xx_word - the glyphs between two spaces
 * @start: the position of the first
 * @end: and after the last
 * @digit: it has a digit
 * @letter: it has a letter that looks like no digit
 */
struct tb627xx_word {
	size_t start;
	size_t end;
	bool digit;
	bool letter;
};

void tb627xx_word_add(struct tb627xx_word *word, u8 glyph);

/* Whether nobody would read a number in it, so that its letters need no second forms. */
static inline bool tb627xx_word_is_plain(const struct tb627xx_word *word)
{
	return word->letter && !word->digit;
}

/**
 * struct tb627xx_window - a row of cells that shows part or all of a text
 * @style: that of its line
 * @cells: from left to right
 * @num_cells: may be 0
 * @glyphs: the text, or NULL to leave the cells as they are
 * @len: the number of @glyphs
 * @once: the text does not come round again
 * @lap: @len, and the blanks that the gap adds to it, while scrolling
 * @pos: which of those is in the first cell
 * @scrolls: the text does not fit
 * @end_in_view: its last glyph is in one of the cells, while scrolling
 * @end_seen: its end has been in view since its start last was at the left
 * @word: a cache of the last word looked at, so that a long word is not read for each cell
 */
struct tb627xx_window {
	const struct tb627xx_style *style;
	struct tb627xx_cell *cells;
	unsigned int num_cells;
	const u8 *glyphs;
	size_t len;
	bool once;
	size_t lap;
	size_t pos;
	bool scrolls;
	bool end_in_view;
	bool end_seen;
	struct tb627xx_word word;
};

void tb627xx_style_init(struct tb627xx_style *style);

void tb627xx_window_set_text(struct tb627xx_window *window, const u8 *glyphs, size_t len);
/* Call this after changing the style. */
void tb627xx_window_draw(struct tb627xx_window *window);
void tb627xx_window_step(struct tb627xx_window *window);
/* While it scrolls: the position in the cell after @index, which has @pos. */
size_t tb627xx_window_after(struct tb627xx_window *window, unsigned int index, size_t pos);
/* The glyph at @pos. It is a space outside the text, and for a control code that the map lacks. */
u8 tb627xx_window_glyph(const struct tb627xx_window *window, size_t pos);
/* The second form that the glyph at @pos can take in @cell, or 0. */
u8 tb627xx_window_second_form(const struct tb627xx_window *window, const struct tb627xx_cell *cell,
			      size_t pos);
/* Makes the cells from @first to before @end safe to leave, with no other cell in view. */
void tb627xx_window_halt(struct tb627xx_window *window, unsigned int first, unsigned int end);

#endif /* TB627XX_WINDOW_H */
