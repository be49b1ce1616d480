// SPDX-License-Identifier: GPL-2.0-only
/*
 * Making the last picture of a scrolling text safe to leave
 *
 * While a text moves, nobody takes part of a number for the whole. Once it stands still they
 * do. So a number stays only if it is known to be whole, and any other becomes dashes.
 *
 * A number is digits with their signs, points and colons, and the spaces that group them. Three
 * places can cut one: the two edges of the view, and the seam where the text's end meets its start.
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

/* Whether @pos is the colon of "rpm:", or the equals sign of "CO2=". */
static bool tb627xx_ends_label(const struct tb627xx_window *window, size_t pos)
{
	u8 glyph = tb627xx_window_glyph(window, pos), last = tb627xx_window_glyph(window, pos - 1);

	return (glyph == ':' && isalpha(last)) || (glyph == '=' && isalnum(last));
}

static bool tb627xx_ends_word(const struct tb627xx_window *window, size_t pos)
{
	return tb627xx_kind_at(window, pos) == TB627XX_SPACE || tb627xx_ends_label(window, pos);
}

/* Whether the word before the spaces at @pos begins with a letter, as "CO2" does. */
static bool tb627xx_follows_name(const struct tb627xx_window *window, size_t pos)
{
	while (pos && tb627xx_kind_at(window, pos) == TB627XX_SPACE)
		pos--;
	while (!tb627xx_ends_word(window, pos - 1))
		pos--;

	return isalpha(tb627xx_window_glyph(window, pos));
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
		       tb627xx_leads_to_digit(window, pos, 1) && !tb627xx_follows_name(window, pos);
	default:
		return false;
	}
}

/* Whether @pos is beyond either end of the text, or a space that is in no number. */
static bool tb627xx_ends_number(const struct tb627xx_window *window, size_t pos)
{
	return tb627xx_kind_at(window, pos) == TB627XX_SPACE && !tb627xx_in_number(window, pos);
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

/*
 * A view starts with @start. If its first word has lost a digit or a sign on the left, as in
 * "-$9.99", returns the position of that word's last digit from there on. Else returns 0.
 */
static size_t tb627xx_last_orphan(const struct tb627xx_window *window, size_t start)
{
	size_t pos, last = 0;
	bool lost = false;

	for (pos = start - 1; !tb627xx_ends_word(window, pos); pos--) {
		u8 glyph = tb627xx_window_glyph(window, pos);

		lost |= isdigit(glyph) || glyph == '-' || glyph == '+';
	}

	for (pos = start; lost && !tb627xx_ends_word(window, pos); pos++)
		if (tb627xx_kind_at(window, pos) == TB627XX_DIGIT)
			last = pos;

	return last;
}

/* The position of the glyph in that cell */
static size_t tb627xx_pos_in(struct tb627xx_window *window, unsigned int cell)
{
	size_t pos = window->pos;
	unsigned int i;

	for (i = 0; i < cell; i++)
		pos = tb627xx_window_after(window, i, pos);

	return pos;
}

/* Dashes the number that ends just before the cell @end, if there is one. */
static void tb627xx_dash_before(struct tb627xx_window *window, unsigned int first, unsigned int end)
{
	while (end > first && tb627xx_in_number(window, tb627xx_pos_in(window, end - 1)))
		tb627xx_cell_dash(&window->cells[--end]);
}

/*
 * Dashes the numbers from the cell @first to the position @least, and then on to the next
 * letter. Dashes that stopped sooner would be read as the next number's sign.
 */
static void tb627xx_dash_from(struct tb627xx_window *window, unsigned int first, unsigned int end,
			      size_t least)
{
	size_t pos = tb627xx_pos_in(window, first);
	bool reached = false;

	for (; first < end; pos = tb627xx_window_after(window, first++, pos)) {
		reached |= pos >= least;
		if (tb627xx_in_number(window, pos))
			tb627xx_cell_dash(&window->cells[first]);
		else if (reached && tb627xx_kind_at(window, pos) == TB627XX_OTHER)
			return;
	}
}

/* Across the seam, a number joins whatever it touches, and any other number beyond blanks. */
static void tb627xx_dash_seam(struct tb627xx_window *window, unsigned int first, unsigned int seam,
			      unsigned int end)
{
	bool touches = window->lap == window->len && tb627xx_kind_at(window, 0) != TB627XX_SPACE &&
		       tb627xx_kind_at(window, window->len - 1) != TB627XX_SPACE;
	unsigned int left = seam, right = seam;
	bool numbers;

	while (left > first && tb627xx_ends_number(window, tb627xx_pos_in(window, left - 1)))
		left--;
	while (right < end && tb627xx_ends_number(window, tb627xx_pos_in(window, right)))
		right++;
	numbers = left > first && right < end &&
		  tb627xx_kind_at(window, tb627xx_pos_in(window, left - 1)) != TB627XX_OTHER &&
		  tb627xx_kind_at(window, tb627xx_pos_in(window, right)) != TB627XX_OTHER;

	if (touches || numbers) {
		tb627xx_dash_before(window, first, left);
		tb627xx_dash_from(window, right, end, 0);
	}
}

/* Checks the left edge, any seam, and the right edge. @pos is in the cell @first. */
static void tb627xx_dash_numbers(struct tb627xx_window *window, unsigned int first,
				 unsigned int end, size_t pos)
{
	size_t orphan = tb627xx_last_orphan(window, pos);
	unsigned int i;

	if (orphan || tb627xx_cut_on_left(window, &window->cells[first], pos))
		tb627xx_dash_from(window, first, end, orphan);

	for (i = first; i < end; pos = tb627xx_window_after(window, i++, pos))
		if (!pos && i != first)
			tb627xx_dash_seam(window, first, i, end);

	if (pos && !tb627xx_ends_number(window, pos))
		tb627xx_dash_before(window, first, end);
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
	size_t pos = tb627xx_pos_in(window, first);

	tb627xx_use_second_forms(window, first, end, pos);
	tb627xx_dash_numbers(window, first, end, pos);
}
