// SPDX-License-Identifier: GPL-2.0-only
/*
 * The rules of layout and scrolling, as seen on the model
 */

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

static void long_text_moves_a_cell_a_step_and_comes_round(void)
{
	char text[MAX_TEXT];
	u8 values[MAX_TEXT];
	const char *rest = text;

	rig_build_random(4);
	rig_start();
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

int main(void)
{
	RUN(the_manuals_examples_hold);
	RUN(a_point_that_the_map_has_lit_is_not_folded_into);
	RUN_SEEDED(text_that_fits_is_where_the_rules_put_it, 20000);
	RUN_SEEDED(long_text_moves_a_cell_a_step_and_comes_round, 1000);

	return ktap_finish();
}
