// SPDX-License-Identifier: GPL-2.0-only
/*
 * Making the last picture of a scrolling text safe to leave
 *
 * While a text moves, nobody takes part of a number for the whole. Once it stands still they
 * do. So a number stays only if it is known to be whole, and any other becomes dashes.
 *
 * A number is digits with their signs, points and colons, and any spaces between two digits.
 * One with a character in view on each side is whole. That leaves three places to check: the
 * two edges of the view, and the seam where the text's end meets its start.
 */

#include <linux/ctype.h>
#include <linux/types.h>

#include "text.h"
#include "window.h"

enum tb627xx_kind { TB627XX_OTHER, TB627XX_SPACE, TB627XX_MARK, TB627XX_DIGIT };

static enum tb627xx_kind tb627xx_kind_at(const struct tb627xx_window *window, size_t pos)
{
	u8 glyph = tb627xx_window_glyph(window, pos);

	if (isdigit(glyph))
		return TB627XX_DIGIT;
	if (glyph == '-' || glyph == '+' || tb627xx_is_point(glyph))
		return TB627XX_MARK;

	return glyph == ' ' ? TB627XX_SPACE : TB627XX_OTHER;
}

/* Whether the run of spaces or marks at @pos ends at a digit, going by @step: 1 or -1. */
static bool tb627xx_leads_to_digit(const struct tb627xx_window *window, size_t pos, int step)
{
	enum tb627xx_kind kind = tb627xx_kind_at(window, pos);

	while (pos < window->len && tb627xx_kind_at(window, pos) == kind)
		pos += step;

	return tb627xx_kind_at(window, pos) == TB627XX_DIGIT;
}

static bool tb627xx_in_number(const struct tb627xx_window *window, size_t pos)
{
	switch (tb627xx_kind_at(window, pos)) {
	case TB627XX_DIGIT:
		return true;
	case TB627XX_MARK:
		return tb627xx_leads_to_digit(window, pos, -1) ||
		       tb627xx_leads_to_digit(window, pos, 1);
	case TB627XX_SPACE:
		return tb627xx_leads_to_digit(window, pos, -1) &&
		       tb627xx_leads_to_digit(window, pos, 1);
	default:
		return false;
	}
}

/* Whether @pos is beyond either end of the text, or a space that is in no number. */
static bool tb627xx_ends_number(const struct tb627xx_window *window, size_t pos)
{
	return tb627xx_kind_at(window, pos) == TB627XX_SPACE && !tb627xx_in_number(window, pos);
}

/* Whether @pos is the colon of "rpm:", or the equals sign of "CO2=". */
static bool tb627xx_ends_label(const struct tb627xx_window *window, size_t pos)
{
	u8 glyph = tb627xx_window_glyph(window, pos), last = tb627xx_window_glyph(window, pos - 1);

	return (glyph == ':' && isalpha(last)) || (glyph == '=' && isalnum(last));
}

/* Whether a view that starts with @pos in @cell starts with a number that may not be whole. */
static bool tb627xx_cut_on_left(const struct tb627xx_window *window,
				const struct tb627xx_cell *cell, size_t pos)
{
	/* A label's colon that is in view will do too, unless it looks like a point. */
	return tb627xx_in_number(window, pos) && !tb627xx_ends_number(window, pos - 1) &&
	       !tb627xx_ends_label(window, pos - 1) &&
	       (cell->seg7 || !tb627xx_ends_label(window, pos));
}

static void tb627xx_dash_cells(struct tb627xx_cell *cells, unsigned int first, unsigned int end)
{
	while (first < end)
		tb627xx_cell_dash(&cells[first++]);
}

static void tb627xx_dash_numbers(struct tb627xx_window *window, unsigned int first,
				 unsigned int end, size_t pos)
{
	bool no_gap = window->lap == window->len && tb627xx_kind_at(window, 0) != TB627XX_SPACE &&
		      tb627xx_kind_at(window, window->len - 1) != TB627XX_SPACE;
	bool cut = tb627xx_cut_on_left(window, &window->cells[first], pos), seam = false;
	/* The cells of the last number, while only blanks have followed it */
	unsigned int number = first, number_end = first, i;
	enum tb627xx_kind last = TB627XX_OTHER;

	for (i = first; i < end; pos = tb627xx_window_after(window, i++, pos)) {
		enum tb627xx_kind kind = tb627xx_kind_at(window, pos);
		bool in_number = tb627xx_in_number(window, pos);

		seam |= !pos && i != first;
		if (kind == TB627XX_SPACE && !in_number)
			continue;

		/* Across the seam, a number joins what it touches, and any other number. */
		if (seam && (no_gap || (last != TB627XX_OTHER && kind != TB627XX_OTHER))) {
			tb627xx_dash_cells(window->cells, number, number_end);
			cut = true;
		}
		seam = false;
		last = kind;

		/* Dashes go on to the next letter, or they would be the next number's sign. */
		cut &= kind != TB627XX_OTHER;
		if (cut && in_number)
			tb627xx_cell_dash(&window->cells[i]);

		if (!in_number || number_end != i)
			number = i + !in_number;
		number_end = i + 1;
	}

	if (number_end == end && pos && !tb627xx_ends_number(window, pos))
		tb627xx_dash_cells(window->cells, number, end);
}

/* Gives letters their second forms in each word of the view that could be read as a number. */
static void tb627xx_use_second_forms(struct tb627xx_window *window, unsigned int first,
				     unsigned int end, size_t pos)
{
	while (first < end) {
		struct tb627xx_word word = { };
		size_t at = pos;
		unsigned int i;

		for (i = first; i < end && tb627xx_kind_at(window, at) != TB627XX_SPACE; i++) {
			tb627xx_word_add(&word, tb627xx_window_glyph(window, at));
			at = tb627xx_window_after(window, i, at);
		}

		do {
			struct tb627xx_cell *cell = &window->cells[first];
			u8 second = tb627xx_window_second_form(window, cell, pos);

			if (second && !tb627xx_word_is_plain(&word))
				cell->value = second | (cell->value & TB627XX_SEG_MARKS);
			pos = tb627xx_window_after(window, first, pos);
		} while (++first < i);
	}
}

void tb627xx_window_halt(struct tb627xx_window *window, unsigned int first, unsigned int end)
{
	size_t pos = window->pos;
	unsigned int i;

	for (i = 0; i < first; i++)
		pos = tb627xx_window_after(window, i, pos);

	tb627xx_use_second_forms(window, first, end, pos);
	tb627xx_dash_numbers(window, first, end, pos);
}
