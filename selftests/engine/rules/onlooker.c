// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads what is left on the model's display, as a person would
 *
 * It knows the board and the texts, but not how the engine or the rules lay a text out or cut
 * it. So it also finds a fault that those two have in common.
 *
 * There is one exception. "CO2 450" can be read as the number 450, or as 2 450, and this takes
 * either reading. It finds such a name by is_in_name(), which is a copy of the engine's rule, so
 * it cannot find a fault in that rule.
 *
 * Both a picture and a text are spelt with digits, signs, spaces, "." for any point or
 * colon, and "x" for all else.
 */

#include <ctype.h>
#include <stdio.h>

#include "../ktap.h"
#include "../rig.h"
#include "engine/font.h"
#include "onlooker.h"
#include "rules.h"

#define DIGITS		"0123456789"
#define MOST		(2 * RULES_CELLS + 8)

unsigned long onlooker_numbers;
static char texts[RULES_LINES][RULES_TEXT + 1];

static char spell(char c)
{
	if (iscntrl(c))
		return ' ';

	return strchr(".,:", c) ? '.' : strchr(DIGITS "+- ", c) ? c : 'x';
}

/* The last three digits are a 1 on the left, a 7 with a hook and a 9 with no tail. */
static char spell_segments(u8 segments)
{
	static const char shapes[] = "\x3f\x06\x5b\x4f\x66\x6d\x7d\x07\x7f\x6f"
				     "\x30\x27\x67\x40\x70\x08";
	const char *shape = strchr(shapes, segments);

	return shape ? (DIGITS "179-+. ")[shape - shapes] : 'x';
}

/* Adds what the cell shows to @seen. Returns false if nobody could be sure of it. */
static bool look_at(const struct rules_cell *cell, const char *text, char *seen)
{
	char *end = seen + strlen(seen);
	u16 lit = 0;

	for (unsigned int i = 0; i <= TB627XX_COLON; i++) {
		const struct rules_chip *chip = &rules.chips[cell->chip[i]];

		if (cell->outputs[i] && (chip->mode != TB627XX_MODE_NORMAL || !chip->brightness ||
					 chip->health != HEALTHY))
			return false;

		/* A single LED is no part of a digit, though it may stand for a colon. */
		if (!(cell->outputs[i] & rig.chips[cell->chip[i]].led_mask))
			lit |= !!(cell->outputs[i] & rig.model.chips[cell->chip[i]].view.lit) << i;
		else if (i < TB627XX_POINT || strchr(text, ':'))
			return false;
	}

	if (!cell->seg7) {
		sprintf(end, "%c", lit == ':' && end == seen + 1 ? ' ' : spell(lit));
		return true;
	}

	sprintf(end, "%c%s", spell_segments(lit & 0x7f), lit > 0x7f ? "." : "");

	/* A point by itself may or may not have a space before it. */
	return !lit || lit & 0x7f;
}

/* Whether some word of @seen may be letters of @text, as "L055" may be "LOSS". */
static bool may_be_a_word(const char *seen, const char *text)
{
	static const char letters[] = "OI|ZzSsQq";
	char alike[RULES_TEXT + 1] = "", digits[MOST];

	for (size_t i = 0; text[i]; i++)
		alike[i] = strchr(letters, text[i]) ?
			   "011225599"[strchr(letters, text[i]) - letters] : ' ';

	while (*seen++) {
		bool letter = false, some = false, all = true;

		for (; *seen && *seen != ' '; seen++) {
			letter |= *seen == 'x';
			if (!isdigit(seen[-1]) && sscanf(seen, "%[0-9]", digits) == 1) {
				some = true;
				all &= !!strstr(alike, digits);
			}
		}
		if (letter && some && all)
			return true;
	}

	return false;
}

/* The length of the number at @at, with its signs, points and the spaces that group digits */
static size_t number_len(const char *at)
{
	size_t len = strspn(at, DIGITS "+-."), spaces = strspn(at + len, " ");

	if (len && isdigit(at[len - 1]) && isdigit(at[len + spaces]))
		return len + spaces + number_len(at + len + spaces);

	return len;
}

/* What leads up to a number: "x", a space, or a "-" that may be read as its sign */
static char lead_of(const char *start, const char *at)
{
	const char *before = at - 1;

	while (before > start && *before == ' ')
		before--;

	return *before == '-' ? '-' : at[-1];
}

/* Whether the digit at @at belongs to a name such as CO2, and so groups with no later digit. */
static bool is_in_name(const char *text, const char *at)
{
	for (; at > text && spell(at[-1]) != ' '; at--)
		if (at > text + 1 && strchr(":=", at[-1]) &&
		    (isalpha(at[-2]) || (at[-1] == '=' && isdigit(at[-2]))))
			break;

	return isalpha(*at);
}

/*
 * Whether @text has that number, with a letter beside it wherever it is seen to have one.
 * With @names, "CO2 450" has the numbers 2 and 450, and not 2 450.
 */
static bool text_has(const char *text, char lead, const char *number, size_t len, bool names)
{
	char spelt[RULES_TEXT + 3] = " ";
	size_t own_len;

	for (size_t i = 0; i <= strlen(text); i++)
		spelt[i + 1] = text[i] ? spell(text[i]) : ' ';

	for (const char *at = spelt + 1; *at; at += own_len ?: 1) {
		const char *own = text + (at - spelt - 1);
		bool colon = *own == ':';
		bool labelled = colon || (own > text && own[-1] == '=');

		own_len = strspn(at, DIGITS "+-.");
		if (!names || !own_len || !is_in_name(text, own + own_len - 1))
			own_len = number_len(at);

		if (own_len == len && !strncmp(at, number, len + 1) &&
		    (lead == at[-1] || lead == lead_of(spelt, at)))
			return true;
		if (labelled && lead == ' ' && own_len == len + colon &&
		    !strncmp(at + colon, number, len + 1))
			return true;
	}

	return false;
}

/* @seen starts and ends with a space. */
static void read_numbers(const char *seen, const char *text)
{
	if (may_be_a_word(seen, text))
		return;

	for (const char *at = seen; *at; at += number_len(at) ?: 1) {
		if (strcspn(at, DIGITS) >= number_len(at))
			continue;

		EXPECT(text_has(text, lead_of(seen, at), at, number_len(at), false) ||
		       text_has(text, lead_of(seen, at), at, number_len(at), true),
		       "'%s' has left '%s', and has no number '%.*s'", text, seen,
		       (int)number_len(at), at);
		onlooker_numbers++;
	}
}

/*
 * Nothing is promised of a text that was told not to scroll, stood still while another line
 * wrote over it, or has a font of the user's own. An underscore looks like a point.
 */
static bool is_promised(const struct rules_line *line)
{
	const char *text = line->message.glyphs;

	for (size_t i = 0; i <= strlen(text); i++)
		if (line->style.map.table[text[i] ?: ' '] != tb627xx_font.table[text[i] ?: ' '])
			return false;

	for (unsigned int i = 0; i < line->width && !line->message.scrolls; i++)
		if (line->cells[i].owner != line)
			return false;

	return (line->style.step_ms || !line->message.scrolls) && !strchr(text, '_');
}

void onlooker_before_leaving(void)
{
	for (unsigned int i = 0; i < rules.num_lines; i++) {
		memcpy(texts[i], rules.lines[i].message.glyphs, sizeof(texts[i]));
		if (!is_promised(&rules.lines[i]))
			texts[i][0] = '\0';
	}
}

void onlooker_after_leaving(void)
{
	for (unsigned int first = 0, end; first < rules.num_cells; first = end) {
		const struct rules_line *owner = rules.cells[first].owner;
		const char *text = texts[owner - rules.lines];
		char seen[MOST] = " ";
		bool sure = *text;

		for (end = first; end < rules.num_cells && rules.cells[end].owner == owner; end++)
			sure &= look_at(&rules.cells[end], text, seen);
		seen[strlen(seen)] = ' ';
		if (sure)
			read_numbers(seen, text);
	}
}
