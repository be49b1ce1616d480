// SPDX-License-Identifier: GPL-2.0-only
/*
 * The rules of what a scrolling text leaves, worked out on strings of kinds
 *
 * The kinds are 0 for any part of a number, a dot for any other sign or point, a space, and x.
 */

#include <ctype.h>

#include "rules.h"

#define MARKS	"+-.,:"

static const char *text;
static size_t len;

static bool ends_label(size_t pos)
{
	return pos && pos < len && ((text[pos] == ':' && isalpha(text[pos - 1])) ||
				    (text[pos] == '=' && isalnum(text[pos - 1])));
}

/* Where the word starts that has the glyph before @pos, or else @pos */
static size_t word_before(size_t pos)
{
	while (pos && pos <= len && text[pos - 1] != ' ' && !ends_label(pos - 1))
		pos--;

	return pos;
}

static char kind_at(size_t pos)
{
	const char *set = pos < len && text[pos] != ' ' ? MARKS : " ";
	size_t start = pos;
	int digits;

	if (pos >= len || !strchr(set, text[pos]))
		return pos >= len ? ' ' : isdigit(text[pos]) ? '0' : 'x';

	while (start && strchr(set, text[start - 1]))
		start--;
	digits = start && isdigit(text[start - 1]);
	digits += !!isdigit(text[pos + strspn(text + pos, set)]);

	if (*set != ' ')
		return ".00"[digits];

	return digits == 2 && !isalpha(text[word_before(start)]) ? '0' : ' ';
}

/* These two turn a 0 of the @view into a dash: in the number before @end, or up to an x. */
static void dash_back(char *view, size_t end)
{
	while (end && view[end - 1] == '0')
		view[--end] = '-';
}

static void dash_on(char *view)
{
	for (; *view && *view != 'x'; view++)
		*view = *view == '0' ? '-' : *view;
}

static void dash_seam(char *view, size_t seam, bool touches)
{
	size_t before = seam, after = seam + strspn(view + seam, " ");

	while (before && view[before - 1] == ' ')
		before--;
	if (touches || (before && view[before - 1] != 'x' && view[after] && view[after] != 'x')) {
		dash_back(view, before);
		dash_on(view + seam);
	}
}

/* For so many cells side by side, which are all the line's own, from its cell @first on */
static void halt_cells(struct rules_line *line, const struct picture *picture, size_t first,
		       size_t count)
{
	const size_t *at = picture->glyphs + first;
	struct rules_cell *cells = line->cells + first;
	char view[RULES_CELLS + 1] = "", seen[RULES_CELLS + 1] = "";
	bool touches = !line->style.gap && text[0] != ' ' && text[len - 1] != ' ';
	size_t word = word_before(at[0]);
	bool lost = word < len && word + strcspn(text + word, "0123456789+-") < at[0];

	for (size_t i = 0; i < count; i++) {
		view[i] = kind_at(at[i]);
		seen[i] = at[i] < len ? text[at[i]] : ' ';
	}

	if (at[count] && kind_at(at[count]) != ' ')
		dash_back(view, count);
	if (kind_at(at[0]) == '0' && kind_at(at[0] - 1) != ' ' && !ends_label(at[0] - 1) &&
	    (cells->seg7 || !ends_label(at[0])))
		dash_on(view);
	for (size_t i = 0; lost && i < count && word_before(at[i]) == word; i++) {
		if (at[i] >= at[0] && isdigit(seen[i])) {
			dash_back(view, i);
			dash_on(view + i);
		}
	}
	for (size_t i = 1; i < count; i++)
		if (!at[i])
			dash_seam(view, i, touches);

	for (size_t i = 0; i < count; i++) {
		u16 value = picture->values[first + i];
		u16 alone = picture_value(line, first + i, seen, i);

		if (cells[i].seg7 && alone != line->style.map.table[(u8)seen[i]] && view[i] == 'x')
			value = (value & TB627XX_SEG_MARKS) | alone;
		cells[i].still = view[i] == '-' ? rules_dash(&cells[i]) : value;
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
