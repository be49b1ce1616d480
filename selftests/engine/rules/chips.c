// SPDX-License-Identifier: GPL-2.0-only
/*
 * The rules of the board: which outputs a cell has, and what each chip lights
 */

#include "engine/font.h"
#include "rules.h"

struct rules rules;

static void add_line(unsigned int index, unsigned int first, unsigned int width)
{
	rules.lines[index] = (struct rules_line){
		.cells = rules.cells + first,
		.width = width,
		.style = { .map = tb627xx_font, .step_ms = 500, .gap = 3, .notice_ms = 3000 },
		.message.next = NEVER,
		.expires = NEVER,
	};
}

static void add_cell(unsigned int chip, const u8 *outputs, bool rotated)
{
	static const u8 upside_down[] = { 3, 4, 5, 0, 1, 2, 6 };
	struct rules_cell *cell = &rules.cells[rules.num_cells++];
	bool seg7 = rules.chips[chip].part->seg7;

	*cell = (struct rules_cell){ .seg7 = seg7, .owner = rules.lines, .still = seg7 ? 0 : ' ' };

	for (unsigned int i = 0; i < TB627XX_DIGIT_OUTPUTS; i++) {
		bool mark = i >= TB627XX_POINT;
		unsigned int segment = mark ? TB627XX_POINT + (i > TB627XX_POINT) :
				       rotated ? upside_down[i] : i;

		if (outputs[i] == TB627XX_NO_OUTPUT)
			continue;

		rules.chips[chip].used |= BIT_ULL(outputs[i]);
		/* Upside down, a digit's marks stand before it. */
		if (mark && rotated && cell == rules.cells)
			continue;

		cell[-(mark && rotated)].chip[segment] = chip;
		cell[-(mark && rotated)].outputs[segment] |= BIT_ULL(outputs[i]);
	}
}

void rules_start(const struct tb627xx_engine *engine, u64 now)
{
	const struct tb627xx_chain *chain = &engine->chain;
	unsigned int first = 0;

	memset(&rules, 0, offsetof(struct rules, chips));
	rules.now = now;
	rules.num_chips = chain->num_chips;
	rules.num_lines = 1 + chain->num_chips;
	rules.refresh_ms = 1000;

	for (unsigned int place = 0; place < chain->num_chips; place++) {
		unsigned int i = chain->reverse == chain->rotated ? place :
								    chain->num_chips - 1 - place;
		const struct tb627xx_chip *chip = &chain->chips[i];
		unsigned int digits = chip->wiring.digits;

		rules.chips[i] = (struct rules_chip){ chip->part, TB627XX_MODE_NORMAL,
						      chip->max_brightness, chip->max_brightness };
		add_line(1 + i, rules.num_cells, digits);
		for (unsigned int n = 0; n < digits; n++)
			add_cell(i, chip->wiring.outputs[chain->rotated ? digits - 1 - n : n],
				 chain->rotated);
	}

	add_line(0, 0, rules.num_cells);
	for (unsigned int i = 0; i < engine->num_zones; first += engine->zone_widths[i++])
		add_line(rules.num_lines++, first, engine->zone_widths[i]);

	for (const struct tb627xx_led *led = engine->leds; led; led = led->link) {
		rules.leds[rules.num_leds++] =
			(struct rules_led){ led->chip - chain->chips, led->output };
		rules.chips[led->chip - chain->chips].used |= BIT_ULL(led->output);

		for (struct rules_cell *c = rules.cells; c < rules.cells + rules.num_cells; c++)
			c->led_point |= c->chip[TB627XX_POINT] == led->chip - chain->chips &&
					c->outputs[TB627XX_POINT] == BIT_ULL(led->output);
	}

	rules_wake();
}

static void draw_cells(u16 *values)
{
	static unsigned int newest[RULES_CELLS];

	for (unsigned int i = 0; i < rules.num_cells; i++) {
		values[i] = rules.cells[i].still;
		newest[i] = 0;
	}

	for (struct rules_line *line = rules.lines; line < rules.lines + rules.num_lines; line++) {
		size_t first = line->cells - rules.cells;
		const struct picture *picture;

		picture = line->message.present ? picture_of(line, &line->message) : NULL;
		for (unsigned int i = 0; picture && i < line->width; i++)
			if (line->cells[i].owner == line && !newest[first + i])
				values[first + i] = picture->values[i];

		picture = line->notice.present ? picture_of(line, &line->notice) : NULL;
		for (unsigned int i = 0; picture && i < line->width; i++) {
			if (line->notice_number > newest[first + i]) {
				newest[first + i] = line->notice_number;
				values[first + i] = picture->values[i];
			}
		}
	}
}

static void draw_pattern(const struct rules_pattern *pattern, u16 *values)
{
	const struct rules_line *line = &rules.lines[pattern->line];
	unsigned int level = pattern->level;

	for (unsigned int i = 0; i < line->width; i++) {
		u16 *value = values + (line->cells - rules.cells) + i;

		if (pattern->all_on)
			*value = line->cells[i].seg7 ? 0x1ff : '#';
		else
			*value = i < pattern->num_cells ? pattern->cells[i] :
				 line->cells[i].seg7 ? 0 : ' ';
	}

	for (struct rules_chip *chip = rules.chips; chip < rules.chips + rules.num_chips; chip++) {
		if (pattern->line && pattern->line != 1 + chip - rules.chips)
			continue;

		chip->mode = pattern->all_on ? TB627XX_MODE_ALL_ON : TB627XX_MODE_NORMAL;
		if (level != TB627XX_OWN_LEVEL)
			chip->brightness = chip->max_brightness > 1 ? level : !!level;
	}
}

void rules_draw(void)
{
	static u16 values[RULES_CELLS];

	draw_cells(values);
	for (struct rules_chip *chip = rules.chips; chip < rules.chips + rules.num_chips; chip++) {
		chip->mode = chip->own_mode;
		chip->brightness = chip->own_brightness;
		chip->outputs = 0;
	}
	if (rules.pattern.until)
		draw_pattern(&rules.pattern, values);

	for (unsigned int i = 0; i < rules.num_cells; i++)
		for (unsigned int segment = 0; segment <= TB627XX_COLON; segment++)
			if (values[i] >> segment & 1)
				rules.chips[rules.cells[i].chip[segment]].outputs |=
					rules.cells[i].outputs[segment];

	for (struct rules_led *led = rules.leds; led < rules.leds + rules.num_leds; led++) {
		rules.chips[led->chip].outputs &= ~BIT_ULL(led->output);
		rules.chips[led->chip].outputs |= (u64)led->lit << led->output;
	}
}

u16 rules_segments(unsigned int cell)
{
	u16 value = 0;

	for (unsigned int segment = 0; segment <= TB627XX_COLON; segment++)
		if (rules.chips[rules.cells[cell].chip[segment]].outputs &
		    rules.cells[cell].outputs[segment])
			value |= 1 << segment;

	return value;
}

unsigned int rules_scan(unsigned int chip)
{
	return (63 - __builtin_clzll(rules.chips[chip].used | 1)) / 8 + 1;
}

/* A start-bit chip has all the time, or what one PWM gives to the brightest. */
static unsigned int start_bit_duty(void)
{
	unsigned int duty = 0;

	for (unsigned int i = 0; i < rules.num_chips; i++)
		if (rules.chips[i].mode != TB627XX_MODE_STANDBY && rules.chips[i].brightness > duty)
			duty = rules.chips[i].brightness;

	return rules.chips->max_brightness > 1 ? duty : 16;
}

struct model_view rules_view(unsigned int index)
{
	const struct rules_chip *chip = &rules.chips[index];
	enum model_part part = model_find(chip->part->name);
	struct model_view dark = { part, 0, 0, part == MODEL_TB62713 ? ' ' : 0 };
	struct model_view view = { part, chip->brightness, rules_scan(index), chip->outputs };
	u64 all = part == MODEL_TB62713 ? MODEL_ALL_DOTS : BIT_ULL(8 * view.scan) - 1;

	if (model_has_start_bit(part)) {
		view.duty = start_bit_duty();
		view.scan = 1;
		all = chip->used;
	}
	if (chip->mode == TB627XX_MODE_ALL_ON)
		view.lit = all;
	else if (chip->mode != TB627XX_MODE_NORMAL)
		return dark;

	return rules.asleep || !chip->brightness || view.lit == dark.lit ? dark : view;
}
