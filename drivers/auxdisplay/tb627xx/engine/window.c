// SPDX-License-Identifier: GPL-2.0-only
/*
 * From glyphs to cells: points, alignment and scrolling
 *
 * Whether a point needs a cell of its own depends on the cell before it, which
 * on a mixed chain changes as the text moves. So points are folded here, as
 * each cell is filled, and not once when the message is decoded.
 */

#include <linux/ctype.h>
#include <linux/types.h>

#include "font.h"
#include "text.h"
#include "window.h"

#define TB627XX_STEP_MS		500
#define TB627XX_GAP		3
#define TB627XX_NOTICE_MS	3000

const char *const tb627xx_align_names[TB627XX_NUM_ALIGNS] = {
	[TB627XX_ALIGN_LEFT] = "left",
	[TB627XX_ALIGN_RIGHT] = "right",
	[TB627XX_ALIGN_CENTER] = "center",
};

/* Returns the bit that a point or a colon lights in @cell, or 0 if the cell has no such LED. */
static u16 tb627xx_window_mark(const struct tb627xx_cell *cell, u8 glyph)
{
	if (glyph == ':' && cell->colon)
		return TB627XX_SEG_COLON;

	return cell->pointless ? 0 : TB627XX_SEG_POINT;
}

u8 tb627xx_window_glyph(const struct tb627xx_window *window, size_t pos)
{
	u8 glyph = pos < window->len ? window->glyphs[pos] : ' ';

	return tb627xx_is_control(glyph) && !window->style->map.table[glyph] ? ' ' : glyph;
}

static u16 tb627xx_window_value(const struct tb627xx_window *window,
				const struct tb627xx_cell *cell, u8 glyph)
{
	if (glyph == TB627XX_DEGREE)
		return cell->seg7 ? TB627XX_FONT_DEGREE : 'o';
	if (!cell->seg7)
		return tb627xx_is_control(glyph) ? ' ' : glyph;
	if (tb627xx_is_point(glyph))
		return tb627xx_window_mark(cell, glyph) ?: TB627XX_FONT_LOW_POINT;

	return window->style->map.table[glyph];
}

u8 tb627xx_window_second_form(const struct tb627xx_window *window, const struct tb627xx_cell *cell,
			      size_t pos)
{
	u8 glyph = tb627xx_window_glyph(window, pos), second = tb627xx_font_second_form(glyph);

	/* A letter that the user's map has changed has none. */
	if (!second || !cell->seg7 || window->style->map.table[glyph] != tb627xx_font.table[glyph])
		return 0;

	return second;
}

void tb627xx_word_add(struct tb627xx_word *word, u8 glyph)
{
	word->digit |= isdigit(glyph) != 0;
	word->letter |= isalpha(glyph) && !tb627xx_font_second_form(glyph);
}

/* The word that has the glyph at @pos. */
static const struct tb627xx_word *tb627xx_window_word(struct tb627xx_window *window, size_t pos)
{
	struct tb627xx_word *word = &window->word;

	if (pos >= word->start && pos < word->end)
		return word;

	while (tb627xx_window_glyph(window, pos - 1) != ' ')
		pos--;
	*word = (struct tb627xx_word){ .start = pos, .end = pos };
	while (tb627xx_window_glyph(window, word->end) != ' ')
		tb627xx_word_add(word, window->glyphs[word->end++]);

	return word;
}

/* Folds @glyph into @cell if it is a point or a colon that has room there. Returns whether so. */
static bool tb627xx_window_fold(struct tb627xx_cell *cell, u8 glyph)
{
	u16 mark;

	if (!cell->seg7 || !tb627xx_is_point(glyph))
		return false;

	/* If a single LED has the point's output, drop a colon: the LED class may be showing it. */
	mark = tb627xx_window_mark(cell, glyph);
	if (!mark || cell->value & mark)
		return !mark && glyph == ':' && cell->led_point;

	cell->value |= mark;

	return true;
}

/* Fills one cell from the glyph at @pos, or a blank past the end. Returns the next position. */
static size_t tb627xx_window_put(struct tb627xx_window *window, struct tb627xx_cell *cell,
				 size_t pos)
{
	u8 second;

	if (pos >= window->len) {
		tb627xx_cell_blank(cell);
		return pos + 1;
	}

	second = tb627xx_window_second_form(window, cell, pos);
	if (second && !tb627xx_word_is_plain(tb627xx_window_word(window, pos)))
		cell->value = second;
	else
		cell->value = tb627xx_window_value(window, cell, tb627xx_window_glyph(window, pos));
	pos++;

	return pos + (pos < window->len && tb627xx_window_fold(cell, window->glyphs[pos]));
}

/* Writes the text from cell @start. Returns the cells left after it; negative if it is cut. */
static int tb627xx_window_place(struct tb627xx_window *window, unsigned int start)
{
	unsigned int index = start;
	size_t pos = 0;

	while (pos < window->len) {
		if (index == window->num_cells)
			return -1;
		pos = tb627xx_window_put(window, &window->cells[index++], pos);
	}

	return (int)(window->num_cells - index);
}

/* Whether the text has a point or a colon, and so a width that can change as it moves. */
static bool tb627xx_window_has_point(const struct tb627xx_window *window)
{
	size_t pos;

	for (pos = 0; pos < window->len; pos++)
		if (tb627xx_is_point(window->glyphs[pos]))
			return true;

	return false;
}

/*
 * The last cell that the text can start at and still end before the cell @end, or -1. It fills
 * the cells from the right, since on a mixed chain the text's width depends on where it stands.
 */
static int tb627xx_window_last_start(struct tb627xx_window *window, int end)
{
	size_t pos = window->len;

	while (pos && --end >= 0) {
		struct tb627xx_cell scratch = window->cells[end];
		bool folds = pos > 1 && tb627xx_is_point(window->glyphs[pos - 1]) &&
			     tb627xx_window_put(window, &scratch, pos - 2) == pos;

		pos -= 1 + folds;
	}

	return end;
}

/*
 * The widest margin that the text can have on both sides. This bisects, and a wider margin on the
 * right never leaves more room on the left. So the answer lies between each margin that is tried
 * and the room that it leaves, and a text whose width does not change takes two tries at most.
 */
static int tb627xx_window_margin(struct tb627xx_window *window)
{
	int cells = (int)window->num_cells;
	int least = 0, most = tb627xx_window_last_start(window, cells);

	while (least < most) {
		int margin = (least + most + 1) / 2;
		int room = tb627xx_window_last_start(window, cells - margin);

		if (room >= margin) {
			least = margin;
			most = room < most ? room : most;
		} else {
			least = room > least ? room : least;
			most = margin - 1;
		}
	}

	return least;
}

/* The first cell of a text that fits. */
static unsigned int tb627xx_window_start(struct tb627xx_window *window)
{
	switch (window->style->align) {
	case TB627XX_ALIGN_RIGHT:
		return tb627xx_window_last_start(window, (int)window->num_cells);
	case TB627XX_ALIGN_CENTER:
		return tb627xx_window_margin(window);
	default:
		return 0;
	}
}

/* Returns how many blanks to add after the text. Spaces at its ends count towards the gap. */
static size_t tb627xx_window_gap(const struct tb627xx_window *window)
{
	size_t gap = window->style->gap, first = 0, end = window->len, own;

	while (end && window->len - end < gap && tb627xx_window_glyph(window, end - 1) == ' ')
		end--;

	/* Count the leading spaces, but not one that a point may be folded into. */
	while (first + 1 < end && first < gap && tb627xx_window_glyph(window, first) == ' ' &&
	       !tb627xx_is_point(window->glyphs[first + 1]))
		first++;

	own = first + window->len - end;

	return own < gap ? gap - own : 0;
}

static void tb627xx_window_draw_wrapped(struct tb627xx_window *window)
{
	size_t pos;
	unsigned int i;

	if (window->pos >= window->lap) {
		window->pos = 0;
		window->end_seen = false;
	}

	window->end_in_view = false;
	for (pos = window->pos, i = 0; i < window->num_cells; i++) {
		if (pos == window->lap && !window->once)
			pos = 0;
		pos = tb627xx_window_put(window, &window->cells[i], pos);
		window->end_in_view |= pos == window->len;
	}
	window->end_seen |= window->end_in_view;
}

void tb627xx_window_draw(struct tb627xx_window *window)
{
	unsigned int start, i;
	int spare;

	window->scrolls = false;
	window->word.end = 0;
	if (!window->glyphs || !window->num_cells)
		return;

	spare = tb627xx_window_place(window, 0);
	if (spare < 0) {
		window->scrolls = true;
		window->lap = window->len + tb627xx_window_gap(window);
		tb627xx_window_draw_wrapped(window);
		return;
	}

	window->pos = 0;
	if (!spare && !tb627xx_window_has_point(window))
		return;

	start = tb627xx_window_start(window);
	for (i = 0; i < window->num_cells; i++)
		window->cells[i].value = tb627xx_window_value(window, &window->cells[i], ' ');
	tb627xx_window_place(window, start);
}

void tb627xx_window_step(struct tb627xx_window *window)
{
	if (!window->scrolls)
		return;

	window->pos = tb627xx_window_put(window, window->cells, window->pos);
	tb627xx_window_draw_wrapped(window);
}

size_t tb627xx_window_after(struct tb627xx_window *window, unsigned int index, size_t pos)
{
	struct tb627xx_cell scratch = window->cells[index];

	pos = tb627xx_window_put(window, &scratch, pos);

	return pos == window->lap && !window->once ? 0 : pos;
}

void tb627xx_window_set_text(struct tb627xx_window *window, const u8 *glyphs, size_t len)
{
	window->glyphs = glyphs;
	window->len = len;
	window->pos = 0;
	window->end_seen = false;
	tb627xx_window_draw(window);
}

void tb627xx_style_init(struct tb627xx_style *style)
{
	*style = (struct tb627xx_style){
		.map = tb627xx_font,
		.step_ms = TB627XX_STEP_MS,
		.gap = TB627XX_GAP,
		.notice_ms = TB627XX_NOTICE_MS,
	};
}
