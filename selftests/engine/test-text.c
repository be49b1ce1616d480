// SPDX-License-Identifier: GPL-2.0-only
/*
 * The rules of layout and scrolling, as seen on the model
 */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "engine/font.h"
#include "ktap.h"
#include "rig.h"

#define MAX_TEXT	48

static void shows(const char *parts, enum tb627xx_align align, const char *text, const char *cells)
{
	rig_build(parts);
	rig_start();
	rig.line->style.align = align;
	rig_show(text);
	EXPECT(!strcmp(rig_seen(), cells), "'%s' gives %s, not %s", text, rig_seen(), cells);
}

static void the_manuals_examples_hold(void)
{
	shows("d", TB627XX_ALIGN_LEFT, "12.34", "06 db 4f 66");
	shows("d", TB627XX_ALIGN_LEFT, "0...9", "bf 80 80 6f");
	shows("d", TB627XX_ALIGN_LEFT, "21°C", "5b 06 63 39");
	shows("d", TB627XX_ALIGN_CENTER, "1", "00 06 00 00");
	shows("mmm", TB627XX_ALIGN_RIGHT, "°:", "20 6f 3a");
	shows("s", TB627XX_ALIGN_RIGHT, "1.2", "00 86 5b");
	shows("d", TB627XX_ALIGN_LEFT, "0000.", "3f 3f 3f bf");
	EXPECT(!rig.line->message.window.scrolls, "a folded point makes it scroll");
}

static void a_point_that_the_map_has_lit_is_not_folded_into(void)
{
	shows("d", TB627XX_ALIGN_LEFT, "1.2", "86 5b 00 00");
	rig.line->style.map.table['1'] |= 0x80;
	tb627xx_window_draw(&rig.line->message.window);
	rig_update();
	EXPECT(!strcmp(rig_seen(), "86 80 5b 00"), "shows %s", rig_seen());
}

/*
 * The rules once more, a character at a time where the driver goes a cell at a
 * time. Returns the cell after the text, which may be past the last.
 */
static unsigned int oracle_put(u8 *values, unsigned int cell, const char *text)
{
	unsigned int count = rig.chain->num_cells;

	for (const char *c = text; *c; c++) {
		bool point = strchr(".,:", *c);

		if (point && c != text && cell <= count && rig.cells[cell - 1].seg7 &&
		    values[cell - 1] < 0x80) {
			values[cell - 1] += 0x80;
			continue;
		}
		if (cell < count)
			values[cell] = !rig.cells[cell].seg7 ? *c :
				       point ? 0x80 : tb627xx_font.table[(u8)*c];
		cell++;
	}

	return cell;
}

static unsigned int oracle_place(u8 *values, unsigned int start, const char *text)
{
	for (unsigned int i = 0; i < rig.chain->num_cells; i++)
		values[i] = rig.cells[i].seg7 ? 0 : ' ';

	return oracle_put(values, start, text);
}

static void expect_values(const u8 *values, const char *text)
{
	char *seen = (char *)rig_seen();

	for (unsigned int i = 0; i < rig.chain->num_cells; i++)
		EXPECT(strtoul(seen, &seen, 16) == values[i], "'%s': cell %u is not %02x in %s",
		       text, i, values[i], rig_seen());
}

static void random_text(char *text, unsigned int len)
{
	static const char alphabet[] = "0123456789AbC- ...,:";

	text[len] = '\0';
	while (len--)
		text[len] = alphabet[pick(sizeof(alphabet) - 1)];
}

static void text_that_fits_is_where_the_rules_put_it(void)
{
	unsigned int count, best = 0;
	char text[MAX_TEXT];
	u8 values[MAX_TEXT];

	rig_build_random(8);
	rig_start();
	count = rig.chain->num_cells;
	random_text(text, pick(count + 4));
	rig.line->style.align = pick(TB627XX_NUM_ALIGNS);
	rig_show(text);

	EXPECT(rig.line->message.window.scrolls == (count && oracle_place(values, 0, text) > count),
	       "'%s' on %u cells", text, count);
	if (rig.line->message.window.scrolls || !count)
		return;

	/* As far right as it fits; if centred, with no more room before it than after. */
	for (unsigned int start = 0; start <= count && rig.line->style.align; start++)
		if (oracle_place(values, start, text) +
		    (rig.line->style.align == TB627XX_ALIGN_CENTER ? start : 0) <= count)
			best = start;

	oracle_place(values, best, text);
	expect_values(values, text);
}

static void with_no_gap_text_moves_a_cell_a_step_and_comes_round(void)
{
	char text[MAX_TEXT];
	u8 values[MAX_TEXT];
	const char *rest = text;

	rig_build_random(4);
	rig_start();
	rig.line->style.gap = 0;
	random_text(text, 2 * rig.chain->num_cells + 1 + pick(8));
	rig_show(text);
	if (!rig.chain->num_cells)
		return;

	for (unsigned int step = 0; step < 2 * MAX_TEXT; step++) {
		unsigned int end = oracle_place(values, 0, rest);

		if (end < rig.chain->num_cells)
			oracle_put(values, end, text);
		expect_values(values, text);

		rest += values[0] > 0x80 || (values[0] == 0x80 && *rest == ' ') ? 2 : 1;
		rest = *rest ? rest : text;
		rig_wake(0);
	}
}

static bool is_blank(unsigned int cell)
{
	return strtoul(rig_seen() + 3UL * cell, NULL, 16) == (rig.cells[cell].seg7 ? 0 : ' ');
}

/* Whether the cell shows that letter, with a point or without. */
static bool is_letter(unsigned int cell, u8 letter)
{
	return (strtoul(rig_seen() + 3UL * cell, NULL, 16) & 0x7f) ==
	       (rig.cells[cell].seg7 ? tb627xx_font.table[letter] : letter);
}

/*
 * The text runs from H to L. Between L and H the first cell is blank for at least
 * the gap, and for no longer than it or the text's own spaces; so is every picture.
 */
static void a_gap_parts_the_end_from_the_start(void)
{
	unsigned int before = pick(3) ? 0 : pick(6), after = pick(3) ? 0 : pick(6), gap = pick(7);
	bool point = !pick(4);
	unsigned int count, blanks = 0, laps = 0;
	char middle[MAX_TEXT], text[2 * MAX_TEXT];
	bool between = false;

	if (pick(4))
		rig_build_random(4);
	else
		rig_build("m");
	rig_start();
	count = rig.chain->num_cells;
	if (!count)
		return;

	random_text(middle, 2 * count + pick(4));
	sprintf(text, "%*s%sH%sL%*s", before, "", point ? "." : "", middle, after, "");
	rig.line->style.gap = gap;
	rig_show(text);

	while (laps < 2) {
		for (unsigned int i = 0; i < count; i++)
			for (unsigned int j = i + 1; j <= i + gap && j < count; j++)
				EXPECT(!is_letter(i, 'L') || is_blank(j), "'%s' passes through %s",
				       text, rig_seen());

		if (between && !is_blank(0)) {
			EXPECT(blanks >= gap && (blanks <= before + after || blanks <= gap + point),
			       "'%s' has %u blanks for a gap of %u", text, blanks, gap);
			laps++;
		}
		blanks = is_blank(0) ? blanks + 1 : 0;
		between = is_letter(0, 'L') || (between && blanks);
		rig_wake(0);
	}
}

static void a_text_carries_on_if_only_digits_differ(void)
{
	const struct tb627xx_window *window;
	char text[MAX_TEXT], next[MAX_TEXT];
	unsigned int len = 12 + pick(8);
	bool same = true;
	size_t pos;
	u64 due;

	rig_build(pick(2) ? "d" : "dm");
	rig_start();
	window = &rig.line->message.window;
	random_text(text, len);
	rig_show(text);
	for (unsigned int steps = 1 + pick(5); steps; steps--)
		rig_wake(0);
	pos = window->pos;
	due = rig.due;
	rig.time += MS;

	random_text(next, len + !pick(10));
	for (unsigned int i = 0; i < len; i++) {
		if (pick(8))
			next[i] = text[i];
		same &= next[i] == text[i] || isdigit(next[i]) || isdigit(text[i]);
	}
	same &= !next[len];
	rig_show(next);

	EXPECT(window->pos == (same ? pos : 0) && rig.due == (same ? due : rig.time + 500 * MS),
	       "'%s' after '%s'", next, text);
}

int main(void)
{
	RUN(the_manuals_examples_hold);
	RUN(a_point_that_the_map_has_lit_is_not_folded_into);
	RUN_SEEDED(text_that_fits_is_where_the_rules_put_it, 20000);
	RUN_SEEDED(with_no_gap_text_moves_a_cell_a_step_and_comes_round, 1000);
	RUN_SEEDED(a_gap_parts_the_end_from_the_start, 2000);
	RUN_SEEDED(a_text_carries_on_if_only_digits_differ, 3000);

	return ktap_finish();
}
