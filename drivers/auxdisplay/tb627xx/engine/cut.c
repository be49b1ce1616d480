// SPDX-License-Identifier: GPL-2.0-only
/*
 * Making the last picture of a scrolling text safe to leave
 *
 * While a text moves, nobody takes part of a number for the whole. Once it stands still they
 * do. So a number stays only if it is known to be whole, and any other becomes dashes.
 *
 * A number is digits with their signs, points and colons, and the spaces that group them. Three
 * places can cut one: the two edges of the view, and the seam where the text's end meets its start.
 *
 * A cell is a place on the display, and is an unsigned int. A position is the index of a glyph in
 * the text, and is a size_t. They do not count alike, since a point can share its digit's cell.
 * Position 0 in any cell but the view's first marks the seam.
 *
 * Every position outside the text reads as a space. That includes pos - 1 at position 0, which
 * wraps to SIZE_MAX. So a search to either side needs no test for the end of the text.
 */

#include <linux/ctype.h>
#include <linux/types.h>

#include "text.h"
#include "window.h"

enum tb627xx_kind { TB627XX_OTHER, TB627XX_SPACE, TB627XX_MARK, TB627XX_DIGIT };

/**
 * struct tb627xx_cursor - a cell of the view, and the glyph that it shows
 * @window: what the cell belongs to
 * @cell: the cell
 * @pos: the position of its glyph
 * @kind: the kind of that glyph
 * @in_number: the glyph is part of a number
 * @run_end: the position after the run of glyphs that have the same @kind
 *
 * A cursor moves only to the right, since a cell's position follows from the cell before it.
 */
struct tb627xx_cursor {
	struct tb627xx_window *window;
	unsigned int cell;
	size_t pos;
	enum tb627xx_kind kind;
	bool in_number;
	size_t run_end;
};

static enum tb627xx_kind tb627xx_kind_at(const struct tb627xx_window *window, size_t pos)
{
	u8 glyph = tb627xx_window_glyph(window, pos);

	if (isdigit(glyph))
		return TB627XX_DIGIT;
	if (tb627xx_is_mark(glyph))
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

/* The first position beyond the run of one kind that @pos is in, going by @step: 1 or -1. */
static size_t tb627xx_skip_run(const struct tb627xx_window *window, size_t pos, int step)
{
	enum tb627xx_kind kind = tb627xx_kind_at(window, pos);

	while (pos < window->len && tb627xx_kind_at(window, pos) == kind)
		pos += step;

	return pos;
}

/* Whether the run of spaces or marks at @pos ends at a digit, going by @step. */
static bool tb627xx_leads_to_digit(const struct tb627xx_window *window, size_t pos, int step)
{
	return tb627xx_kind_at(window, tb627xx_skip_run(window, pos, step)) == TB627XX_DIGIT;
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
 * "-$9.99", returns the position of that word's last digit from there on. Else returns 0, which
 * means none: a word that has lost a glyph has no position 0 in view.
 */
static size_t tb627xx_last_digit_of_cut_word(const struct tb627xx_window *window, size_t start)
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

/* Moves the cursor to @pos. All glyphs of a run are alike, so each run is read only once. */
static void tb627xx_cursor_read(struct tb627xx_cursor *at, size_t pos)
{
	at->pos = pos;
	if (pos && pos < at->run_end)
		return;

	at->kind = tb627xx_kind_at(at->window, pos);
	at->in_number = tb627xx_in_number(at->window, pos);
	at->run_end = tb627xx_skip_run(at->window, pos, 1);
}

static void tb627xx_cursor_next(struct tb627xx_cursor *at)
{
	tb627xx_cursor_read(at, tb627xx_window_after(at->window, at->cell++, at->pos));
}

/* As tb627xx_ends_number(), for the cursor's glyph */
static bool tb627xx_cursor_ends_number(const struct tb627xx_cursor *at)
{
	return at->kind == TB627XX_SPACE && !at->in_number;
}

/* Dashes the number that ends just before the cell @end, as far back as the cursor @at. */
static void tb627xx_dash_before(struct tb627xx_cursor at, unsigned int end)
{
	unsigned int cell = at.cell;

	for (; at.cell < end; tb627xx_cursor_next(&at))
		if (!at.in_number)
			cell = at.cell + 1;

	for (; cell < end; cell++)
		tb627xx_cell_dash(&at.window->cells[cell]);
}

/*
 * Dashes the numbers from the cursor @at to the position @least, which is 0 for none, and then on
 * to the next letter. Dashes that stopped sooner would be read as the next number's sign.
 */
static void tb627xx_dash_from(struct tb627xx_cursor at, unsigned int end, size_t least)
{
	bool reached = false;

	for (; at.cell < end; tb627xx_cursor_next(&at)) {
		reached |= at.pos >= least;
		if (at.in_number)
			tb627xx_cell_dash(&at.window->cells[at.cell]);
		else if (reached && at.kind == TB627XX_OTHER)
			return;
	}
}

/* Across the seam, a number joins whatever it touches, and any other number beyond blanks. */
static void tb627xx_dash_seam(struct tb627xx_cursor first, unsigned int seam, unsigned int end)
{
	const struct tb627xx_window *window = first.window;
	bool touches = window->lap == window->len && tb627xx_kind_at(window, 0) != TB627XX_SPACE &&
		       tb627xx_kind_at(window, window->len - 1) != TB627XX_SPACE;
	bool number_on_left = false, number_on_right;
	unsigned int blanks = first.cell;
	struct tb627xx_cursor at;

	/* Find the cell where the blanks around the seam begin, and put the cursor after them. */
	for (at = first; at.cell < seam; tb627xx_cursor_next(&at)) {
		if (tb627xx_cursor_ends_number(&at))
			continue;

		blanks = at.cell + 1;
		number_on_left = at.kind != TB627XX_OTHER;
	}
	while (at.cell < end && tb627xx_cursor_ends_number(&at))
		tb627xx_cursor_next(&at);
	number_on_right = at.cell < end && at.kind != TB627XX_OTHER;

	if (touches || (number_on_left && number_on_right)) {
		tb627xx_dash_before(first, blanks);
		tb627xx_dash_from(at, end, 0);
	}
}

/* Checks the left edge, any seam, and the right edge. @pos is in the cell @cell. */
static void tb627xx_dash_numbers(struct tb627xx_window *window, unsigned int cell, unsigned int end,
				 size_t pos)
{
	struct tb627xx_cursor first = { .window = window, .cell = cell }, at;
	size_t last_cut = tb627xx_last_digit_of_cut_word(window, pos);

	tb627xx_cursor_read(&first, pos);
	if (last_cut || tb627xx_cut_on_left(window, &window->cells[cell], pos))
		tb627xx_dash_from(first, end, last_cut);

	for (at = first; at.cell < end; tb627xx_cursor_next(&at))
		if (!at.pos && at.cell != first.cell)
			tb627xx_dash_seam(first, at.cell, end);

	/* The cursor is now just out of view. At position 0, the text has ended at the edge. */
	if (at.pos && !tb627xx_cursor_ends_number(&at))
		tb627xx_dash_before(first, end);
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

/* A call takes a time that is linear in the line's cells and in the length of the text. */
void tb627xx_window_halt(struct tb627xx_window *window, unsigned int first, unsigned int end)
{
	size_t pos = window->pos;
	unsigned int cell;

	for (cell = 0; cell < first; cell++)
		pos = tb627xx_window_after(window, cell, pos);

	tb627xx_use_second_forms(window, first, end, pos);
	tb627xx_dash_numbers(window, first, end, pos);
}
