// SPDX-License-Identifier: GPL-2.0-only
/*
 * Any wiring, either way up, as a person in front of it reads it
 */

#include <stdio.h>
#include <stdlib.h>

#include "engine/font.h"
#include "ktap.h"
#include "rig.h"

static void build(void)
{
	static const char *const chains[] = { "d", "dd", "ddd", "s", "5", "s5" };

	rig_build(chains[pick(6)]);
	rig.chain->reverse = pick(2);
	rig.chain->rotated = pick(2);
	for (unsigned int i = 0; i < rig.chain->num_chips; i++)
		rig_wire_wildly(&rig.chips[i].wiring, rig.chips[i].part->outputs);
	rig_start();
}

/* The digits, and the points and colons between them. A low bar reads as a point. */
static const char *read_display(void)
{
	static char text[64];
	char *at = text, *seen = (char *)rig_seen();

	while (*seen) {
		unsigned long value = strtoul(seen, &seen, 16);
		const u8 *glyph = memchr(tb627xx_font.table + '0', (int)value & 0x7f, 10);

		if (value & 0x80 && rig.chain->rotated)
			*at++ = '.';
		if (value & 0x100 && rig.chain->rotated)
			*at++ = ':';
		if (value & 0x7f)
			*at++ = (char)(glyph ? glyph - tb627xx_font.table :
				       (value & 0x7f) == 0x08 ? '.' : '?');
		if (value & 0x80 && !rig.chain->rotated)
			*at++ = '.';
		if (value & 0x100 && !rig.chain->rotated)
			*at++ = ':';
	}
	*at = '\0';

	return text;
}

SEEDED_TEST(a_number_reads_as_it_was_written, 5000)
{
	char text[32] = "";
	const char *read;

	build();
	rig.line->style.align = pick(TB627XX_NUM_ALIGNS);
	for (unsigned int i = 1 + pick(rig.chain->num_cells); i--;)
		sprintf(text + strlen(text), pick(3) ? "%u" : "%u.", pick(10));
	rig_show(text);
	read = read_display();

	if (!rig.line->message.window.scrolls) {
		EXPECT(!strcmp(read, text), "%s reads %s", text, read);
		return;
	}

	/* Without its gap, the text would join itself. */
	rig.line->style.gap = rig.chain->num_cells;
	rig_show(text);
	for (int step = 0; step < 40; step++) {
		EXPECT(strstr(text, read_display()), "%s passes through %s", text, read_display());
		rig_wake();
	}
}

SEEDED_TEST(a_colon_stands_between_its_digits_where_there_is_one, 2000)
{
	char text[32] = "";

	build();
	for (unsigned int i = 0; i < rig.chain->num_cells; i++)
		sprintf(text + strlen(text), rig.cells[i].colon && pick(3) ? "%u:" : "%u",
			pick(10));
	rig_show(text);
	EXPECT(!strcmp(read_display(), text), "%s reads %s", text, read_display());
}

TEST(the_shorthand_makes_one_point_a_colon_and_drops_the_rest)
{
	static const char *const texts[][2] = {
		{ "12:34", "06 15b 4f 66" }, { " 1:23", "00 106 5b 4f" },
		{ "1:23", "06 100 5b 4f" }, { "29.6", "5b 6f 08 7d" },
		{ "29,6", "5b 6f 08 7d" }, { "123:", "06 5b 4f 08" },
	};
	struct tb627xx_shorthand shorthand;

	rig_build("d");
	tb627xx_shorthand_init(&shorthand, &tb627xx_tb62785);
	shorthand.colon = 2;
	tb627xx_wiring_expand(&rig.chips->wiring, &shorthand);
	rig_start();
	for (size_t i = 0; i < sizeof(texts) / sizeof(*texts); i++) {
		rig_show(texts[i][0]);
		EXPECT(!strcmp(rig_seen(), texts[i][1]), "%s is %s", texts[i][0], rig_seen());
	}
	rig_show("12:34");
	EXPECT(rig.model.chips->view.lit == 0x664fdb06, "the colon is on another output");
}

/* The arithmetic of the released properties: output = DIG line * 8 + segment map. */
SEEDED_TEST(the_shorthands_mean_what_they_did, 500)
{
	unsigned int digits = pick(6), size = digits < 5 ? 8 : 7;
	struct tb627xx_shorthand shorthand;
	struct tb627xx_wiring wiring;
	u32 order[] = { 0, 1, 2, 3, 4 };

	tb627xx_shorthand_init(&shorthand, &tb627xx_mm5451);
	shorthand.digits = digits;
	shorthand.reverse = pick(2);
	if (pick(2)) {
		rig_shuffle(order, digits);
		memcpy(shorthand.order, order, sizeof(order));
	}
	rig_shuffle(shorthand.segment_map, size);
	tb627xx_wiring_expand(&wiring, &shorthand);

	EXPECT(tb627xx_max_colon(digits) == (size == 8 ? digits : 0), "another colon is the last");
	EXPECT(tb627xx_wiring_mask(&wiring) == BIT_ULL(size * digits) - 1, "other outputs");
	for (unsigned int i = 0; i < size * digits; i++) {
		unsigned int digit = shorthand.reverse ? digits - 1 - i / size : i / size;

		EXPECT(wiring.outputs[digit][i % size] ==
		       order[i / size] * size + shorthand.segment_map[i % size], "output %u", i);
	}
}

SEEDED_TEST(an_order_or_a_map_has_each_value_once, 200)
{
	unsigned int count = 2 + pick(7), place = pick(count);
	u32 values[TB627XX_SEGMENTS + 1] = { };

	rig_shuffle(values, count);
	EXPECT(tb627xx_all_differ(values, count, count), "a good one is refused");
	values[place] = pick(2) ? count : values[(place + 1 + pick(count - 1)) % count];
	EXPECT(!tb627xx_all_differ(values, count, count), "%u is taken", values[place]);
}

SEEDED_TEST(a_wrong_output_is_named, 500)
{
	const struct tb627xx_part *part = pick(2) ? &tb627xx_tb62785 : &tb627xx_mm5451;
	unsigned int segment = pick(TB627XX_DIGIT_OUTPUTS), output;
	const char *expected = "is out of range", *found;
	struct tb627xx_wiring wiring;
	u8 *wrong, *other;

	rig_wire_wildly(&wiring, part->outputs);
	EXPECT(!tb627xx_wiring_check(&wiring, part, &output), "output %u is refused", output);

	wrong = &wiring.outputs[pick(wiring.digits)][segment];
	other = &wiring.outputs[pick(wiring.digits)][pick(TB627XX_POINT)];
	*wrong = segment < TB627XX_POINT && pick(2) ? TB627XX_NO_OUTPUT : part->outputs;
	if (other != wrong && pick(2)) {
		*wrong = *other;
		expected = "is used twice";
	}

	found = tb627xx_wiring_check(&wiring, part, &output) ?: "passes";
	EXPECT(!strcmp(found, expected) && output == *wrong, "output %u %s", output, found);
}

TEST_MAIN
