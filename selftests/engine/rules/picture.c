// SPDX-License-Identifier: GPL-2.0-only
/*
 * The rules of layout: a character at a time, where the engine goes a cell at a time
 */

#include <ctype.h>

#include "engine/font.h"
#include "rules.h"

#define MARKS	".,:"

static struct picture drawn;

const char *picture_spell(const struct rules_line *line, const char *glyphs)
{
	static char spelt[RULES_TEXT + 1];

	for (size_t i = 0; i <= strlen(glyphs); i++)
		spelt[i] = glyphs[i] && iscntrl(glyphs[i]) &&
			   !line->style.map.table[(u8)glyphs[i]] ? ' ' : glyphs[i];

	return spelt;
}

static u16 mark_of(const struct rules_cell *cell, char glyph)
{
	if (!cell->seg7 || !strchr(MARKS, glyph))
		return 0;
	if (glyph == ':' && cell->outputs[TB627XX_COLON])
		return 0x100;

	return cell->outputs[TB627XX_POINT] && !cell->led_point ? 0x80 : 0;
}

static bool may_be_read_as_a_number(const char *glyphs, size_t pos)
{
	bool digit = false, letter = false;

	while (pos && glyphs[pos - 1] != ' ')
		pos--;
	for (const char *c = glyphs + pos; *c && *c != ' '; c++) {
		digit |= !!isdigit(*c);
		letter |= isalpha(*c) && !strchr("OSZIQszq", *c);
	}

	return digit || !letter;
}

u16 picture_value(const struct rules_line *line, unsigned int cell, const char *glyphs, size_t pos)
{
	u8 glyph = glyphs[pos], value = line->style.map.table[glyph];

	if (!line->cells[cell].seg7)
		return iscntrl(glyph) ? ' ' : glyph;
	if (strchr(MARKS, glyph))
		return mark_of(&line->cells[cell], glyph) ?: 0x08;
	if (tb627xx_font_second_form(glyph) && value == tb627xx_font.table[glyph] &&
	    may_be_read_as_a_number(glyphs, pos))
		return tb627xx_font_second_form(glyph);

	return value;
}

/* Draws from @cell and @pos on. Returns the cell after the text, or more if that is cut. */
static unsigned int put(const struct rules_line *line, unsigned int cell, const char *glyphs,
			size_t pos)
{
	for (bool open = false; glyphs[pos]; pos++) {
		u16 mark = open ? mark_of(&line->cells[cell - 1], glyphs[pos]) : 0;
		bool led = open && !mark && glyphs[pos] == ':' && line->cells[cell - 1].led_point;

		open = !led && (!mark || drawn.values[cell - 1] & mark);
		if (!open) {
			drawn.values[cell - 1] |= mark;
			continue;
		}

		drawn.glyphs[cell] = pos;
		if (cell == line->width)
			return cell + 1;
		drawn.values[cell] = picture_value(line, cell, glyphs, pos);
		cell++;
	}

	return cell;
}

bool picture_fits(const struct rules_line *line, const char *glyphs)
{
	return !line->width || put(line, 0, picture_spell(line, glyphs), 0) <= line->width;
}

size_t picture_lap(const struct rules_line *line, const char *text)
{
	const char *glyphs = picture_spell(line, text);
	size_t len = strlen(glyphs), before = strspn(glyphs, " "), after = 0;

	while (before < len && glyphs[len - 1 - after] == ' ')
		after++;
	if (before && before < len && strchr(MARKS, glyphs[before]))
		before--;

	return len + (before + after < line->style.gap ? line->style.gap - before - after : 0);
}

/* As far right as it fits; if centred, with no more room before it than after. */
static void draw_still(const struct rules_line *line, const char *glyphs)
{
	bool center = line->style.align == TB627XX_ALIGN_CENTER;
	unsigned int start = line->style.align == TB627XX_ALIGN_LEFT ? 0 : line->width;

	while (start && put(line, start, glyphs, 0) + (center ? start : 0) > line->width)
		start--;

	for (unsigned int cell = 0; cell < line->width; cell++)
		drawn.values[cell] = picture_value(line, cell, " ", 0);
	put(line, start, glyphs, 0);
}

static void draw_scrolling(const struct rules_line *line, const struct rules_text *text)
{
	size_t len = strlen(text->glyphs), lap = picture_lap(line, text->glyphs), pos = text->pos;

	for (unsigned int cell = 0; cell <= line->width;) {
		if (pos == lap && !text->once)
			pos = 0;

		if (pos < len) {
			cell = put(line, cell, picture_spell(line, text->glyphs), pos);
			drawn.has_end |= cell <= line->width;
			pos = len;
			continue;
		}

		drawn.glyphs[cell] = pos++;
		if (cell < line->width)
			drawn.values[cell] = line->cells[cell].seg7 ? 0 : ' ';
		cell++;
	}
}

const struct picture *picture_of(const struct rules_line *line, const struct rules_text *text)
{
	drawn.has_end = false;
	if (text->scrolls)
		draw_scrolling(line, text);
	else
		draw_still(line, picture_spell(line, text->glyphs));

	return &drawn;
}
