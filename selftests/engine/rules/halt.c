// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a scrolling text leaves when it stops, by "The exact rule" of Documentation/text.rst
 *
 * It first gives each cell in view a role. Then a function for each place that can cut a number
 * marks the cells that become dashes.
 */

#include <ctype.h>

#include "rules.h"

#define MARKS	"+-.,:"

enum role {
	BLANK,		/* a space that is in no number */
	NUMBER,		/* a digit, a mark that goes with a digit, or a space that groups digits */
	LOOSE_MARK,	/* a sign, point or colon that goes with no digit */
	LETTER,		/* anything else */
};

/* Cells side by side that are all the line's own */
struct view {
	size_t count;
	/* The position in the text of each cell's glyph, and then of the first one out of view */
	const size_t *pos;
	enum role role[RULES_CELLS];
	bool dashed[RULES_CELLS];
};

static const char *text;
static size_t len;

/* Every position outside the text is a space, and so is the one before position 0. */
static u8 glyph(size_t pos)
{
	return pos < len ? text[pos] : ' ';
}

static bool ends_label(size_t pos)
{
	if (glyph(pos) == ':')
		return isalpha(glyph(pos - 1));

	return glyph(pos) == '=' && isalnum(glyph(pos - 1));
}

static size_t word_start(size_t pos)
{
	while (glyph(pos - 1) != ' ' && !ends_label(pos - 1))
		pos--;

	return pos;
}

/* The position before the run of glyphs from @set that @pos is in */
static size_t before_run(size_t pos, const char *set)
{
	while (pos < len && strchr(set, text[pos]))
		pos--;

	return pos;
}

static size_t after_run(size_t pos, const char *set)
{
	return pos + strspn(text + pos, set);
}

static bool mark_goes_with_digit(size_t pos)
{
	return isdigit(glyph(before_run(pos, MARKS))) || isdigit(glyph(after_run(pos, MARKS)));
}

/* Spaces between two digits group them, unless the word before begins with a letter. */
static bool space_groups_digits(size_t pos)
{
	size_t before = before_run(pos, " "), after = after_run(pos, " ");

	return isdigit(glyph(before)) && isdigit(glyph(after)) &&
	       !isalpha(glyph(word_start(before)));
}

static enum role role_at(size_t pos)
{
	if (pos >= len)
		return BLANK;
	if (text[pos] == ' ')
		return space_groups_digits(pos) ? NUMBER : BLANK;
	if (strchr(MARKS, text[pos]))
		return mark_goes_with_digit(pos) ? NUMBER : LOOSE_MARK;

	return isdigit(glyph(pos)) ? NUMBER : LETTER;
}

/* Dashes the number that ends just before the cell @end, if there is one. */
static void dash_number_before(struct view *view, size_t end)
{
	for (size_t i = end; i && view->role[i - 1] == NUMBER; i--)
		view->dashed[i - 1] = true;
}

/* Dashes every number from the cell @first to the next letter, so that no dash reads as a sign. */
static void dash_numbers_from(struct view *view, size_t first)
{
	for (size_t i = first; i < view->count && view->role[i] != LETTER; i++)
		if (view->role[i] == NUMBER)
			view->dashed[i] = true;
}

static void check_right_edge(struct view *view)
{
	size_t next = view->pos[view->count];
	bool text_ends_here = next == 0;

	if (!text_ends_here && role_at(next) != BLANK)
		dash_number_before(view, view->count);
}

/* A label's colon that is in view shows where the number starts, unless it looks like a point. */
static void check_left_edge(struct view *view, bool colon_looks_like_point)
{
	size_t first = view->pos[0];

	if (view->role[0] != NUMBER || role_at(first - 1) == BLANK || ends_label(first - 1))
		return;
	if (ends_label(first) && !colon_looks_like_point)
		return;

	dash_numbers_from(view, 0);
}

/* If a digit or a sign of the first word has left the view, none of that word's numbers stays. */
static void check_first_word(struct view *view)
{
	size_t first = view->pos[0], word = word_start(first);
	bool lost = false;

	for (size_t pos = word; pos < first; pos++)
		if (strchr("0123456789+-", glyph(pos)))
			lost = true;
	if (!lost)
		return;

	for (size_t i = 0; i < view->count; i++) {
		size_t pos = view->pos[i];

		if (pos >= first && word_start(pos) == word && isdigit(glyph(pos))) {
			dash_number_before(view, i);
			dash_numbers_from(view, i);
		}
	}
}

/* The text starts again in the cell @seam. Numbers on its two sides must not read as one. */
static void check_seam(struct view *view, size_t seam, bool ends_touch)
{
	size_t blanks_start = seam, blanks_end = seam;
	bool number_before, number_after;

	while (blanks_start && view->role[blanks_start - 1] == BLANK)
		blanks_start--;
	while (blanks_end < view->count && view->role[blanks_end] == BLANK)
		blanks_end++;

	number_before = blanks_start && view->role[blanks_start - 1] != LETTER;
	number_after = blanks_end < view->count && view->role[blanks_end] != LETTER;
	if (ends_touch || (number_before && number_after)) {
		dash_number_before(view, blanks_start);
		dash_numbers_from(view, blanks_end);
	}
}

/* For @count cells from the line's cell @first on, which are all the line's own */
static void halt_cells(struct rules_line *line, const struct picture *picture, size_t first,
		       size_t count)
{
	bool ends_touch = !line->style.gap && glyph(0) != ' ' && glyph(len - 1) != ' ';
	struct view view = { .count = count, .pos = picture->glyphs + first };
	struct rules_cell *cells = line->cells + first;
	char in_view[RULES_CELLS + 1] = "";

	for (size_t i = 0; i < count; i++) {
		view.role[i] = role_at(view.pos[i]);
		in_view[i] = glyph(view.pos[i]);
	}

	check_right_edge(&view);
	check_left_edge(&view, cells[0].seg7);
	check_first_word(&view);
	for (size_t i = 1; i < count; i++)
		if (view.pos[i] == 0)
			check_seam(&view, i, ends_touch);

	for (size_t i = 0; i < count; i++) {
		u16 value = picture->values[first + i];
		/* A letter takes its second form if it would in a text of just what is in view. */
		u16 alone = picture_value(line, first + i, in_view, i);
		bool second_form = cells[i].seg7 && view.role[i] == LETTER &&
				   alone != line->style.map.table[(u8)in_view[i]];

		if (view.dashed[i])
			cells[i].still = rules_dash(&cells[i]);
		else if (second_form)
			cells[i].still = (value & TB627XX_SEG_MARKS) | alone;
		else
			cells[i].still = value;
	}
}

void halt_picture(struct rules_line *line)
{
	const struct picture *picture = picture_of(line, &line->message);

	text = picture_spell(line, line->message.glyphs);
	len = strlen(text);
	for (size_t first = 0, end; first < line->width; first = end + 1) {
		for (end = first; end < line->width && line->cells[end].owner == line;)
			end++;
		if (end > first)
			halt_cells(line, picture, first, end - first);
	}
}
