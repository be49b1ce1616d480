// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "ktap.h"
#include "rig.h"

struct rig rig;

static int rig_drive(struct tb627xx_bitbang *pins, unsigned int levels)
{
	bool clock = levels >> TB627XX_PIN_CLOCK & 1;

	if (clock && rig.fail_at && !--rig.fail_at)
		return -EIO;

	model_set_pin(&rig.model, MODEL_CLOCK, clock, rig.now);
	for (unsigned int lane = 0; lane < pins->bus.lanes; lane++) {
		bool strobe = levels >> (TB627XX_PIN_STROBE + (pins->bus.in_turn ? lane : 0)) & 1;
		bool data = levels >> (TB627XX_PIN_DATA + (pins->bus.in_turn ? 0 : lane)) & 1;

		if (pins->has_load)
			model_set_pin(&rig.model, MODEL_LOAD, strobe, rig.now);
		else
			model_set_pin(&rig.model, model_wire(&rig.model, lane, MODEL_ENABLE),
				      !strobe, rig.now);
		model_set_pin(&rig.model, model_wire(&rig.model, lane, MODEL_DATA), data, rig.now);
	}

	return 0;
}

static int rig_sense(struct tb627xx_bitbang *pins)
{
	return model_data_out(&rig.model);
}

static void rig_wait(struct tb627xx_bitbang *pins, u32 ns)
{
	rig.now += ns;
}

static const struct tb627xx_part *part_of(char letter)
{
	static const struct tb627xx_part *const by_letter[] = {
		['d'] = &tb627xx_tb62785, ['m'] = &tb627xx_tb62713,
		['s'] = &tb627xx_ltm8522, ['5'] = &tb627xx_mm5451,
	};

	return letter >= 'A' && letter <= 'Z' ? tb627xx_parts[letter - 'A'] : by_letter[(u8)letter];
}

char rig_any_part(char beside)
{
	unsigned int count = 0, index;

	while (tb627xx_parts[count])
		count++;
	do {
		index = pick(count);
	} while (beside && tb627xx_parts[index]->protocol != part_of(beside)->protocol);

	return 'A' + index;
}

void rig_build(const char *parts)
{
	free(rig.engine.lines.all);
	memset(&rig, 0, sizeof(rig));
	rig.chain = &rig.engine.chain;
	rig.chain->chips = rig.chips;
	rig.chain->frame = rig.frame;
	rig.now = 1;
	model_init(&rig.model);

	for (; *parts; parts++) {
		const struct tb627xx_part *part = part_of(*parts);

		EXPECT(model_find(part->name) < MODEL_PARTS, "the model has no %s", part->name);
		tb627xx_chip_init(&rig.chips[rig.chain->num_chips++], part);
		model_add(&rig.model, model_find(part->name));
	}

	rig.pins.drive = rig_drive;
	rig.pins.sense = rig_sense;
	rig.pins.wait = rig_wait;
	rig_wire_lanes(MODEL_DATA);
}

void rig_wire_lanes(enum model_pin own)
{
	const struct tb627xx_protocol *protocol = rig.chips->part->protocol;
	unsigned int lanes = protocol->has_load ? 1 : rig.chain->num_chips;

	rig.model.own = own;
	/* Far too fast, so that the cap is what keeps the timing. */
	tb627xx_bitbang_init(&rig.pins, protocol, 1000000000, own == MODEL_DATA ? lanes : 1,
			     own == MODEL_DATA ? 1 : lanes);
}

void rig_shuffle(u32 *values, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++) {
		unsigned int other = pick(i + 1);

		values[i] = values[other];
		values[other] = i;
	}
}

void rig_wire_wildly(struct tb627xx_wiring *wiring, unsigned int outputs)
{
	u32 shuffled[64] = { }, *next = shuffled;
	unsigned int spare;

	rig_shuffle(shuffled, outputs);
	memset(wiring, TB627XX_NO_OUTPUT, sizeof(*wiring));
	wiring->digits = pick(2) ? outputs / 7 : 1 + pick(outputs / 7);
	spare = outputs - 7 * wiring->digits;

	for (unsigned int digit = 0; digit < wiring->digits; digit++) {
		bool point = spare && pick(4);

		for (unsigned int segment = 0; segment < 7; segment++)
			wiring->outputs[digit][segment] = *next++;
		wiring->outputs[digit][7] = point ? *next++ : TB627XX_NO_OUTPUT;
		spare -= point;
		for (unsigned int dot = 8; dot < 10 && spare && digit + 1 < wiring->digits &&
		     pick(2); dot++, spare--)
			wiring->outputs[digit][dot] = *next++;
	}
}

static void rig_rewire(struct tb627xx_chip *chip)
{
	struct tb627xx_shorthand shorthand;
	unsigned int output;

	if (!chip->part->seg7 || !pick(3))
		return;

	if (pick(2)) {
		rig_wire_wildly(&chip->wiring, chip->part->outputs);
		return;
	}

	tb627xx_shorthand_init(&shorthand, chip->part);
	shorthand.digits = pick(tb627xx_max_digits(chip->part) + 1);
	shorthand.reverse = pick(2);
	shorthand.colon = pick(2) ? 0 : pick(tb627xx_max_colon(shorthand.digits) + 1);
	rig_shuffle(shorthand.order, shorthand.digits > 4 ? 5 : 4);
	rig_shuffle(shorthand.segment_map, tb627xx_group_size(shorthand.digits));
	tb627xx_wiring_expand(&chip->wiring, &shorthand);
	/* A part with few outputs lacks some of those groups. */
	if (chip->part->outputs < 32 && tb627xx_wiring_check(&chip->wiring, chip->part, &output))
		tb627xx_chip_init(chip, chip->part);
}

static bool rig_add_any_led(struct tb627xx_led *led)
{
	led->chip = &rig.chips[pick(rig.chain->num_chips)];
	if (!led->chip->part->outputs)
		return false;

	/* Boards mostly give a point's output to one. */
	led->output = led->chip->wiring.outputs[pick(TB627XX_MAX_CELLS - 1)][TB627XX_POINT];
	if (led->output == TB627XX_NO_OUTPUT || !pick(3))
		led->output = pick(led->chip->part->outputs);
	if (led->chip->led_mask & BIT_ULL(led->output))
		return false;

	led->chip->led_mask |= BIT_ULL(led->output);
	tb627xx_leds_append(&rig.engine.leds, led);

	return true;
}

void rig_build_any(void)
{
	unsigned int most = pick(4) ? 3 : TB627XX_MAX_LANES, cells = 0;
	char parts[TB627XX_MAX_CHIPS + 1] = { rig_any_part(pick(3) ? 0 : 'd') };
	const struct tb627xx_protocol *protocol = part_of(*parts)->protocol;
	bool mixed = pick(3), digits = true, gated = !protocol->has_load;
	struct tb627xx_led *led = rig.leds;

	if (!pick(300))
		most = protocol->max_chips;
	for (unsigned int i = pick(most); i; i--)
		parts[i] = mixed ? rig_any_part(*parts) : *parts;

	rig_build(parts);
	for (unsigned int i = 0; parts[i]; i++) {
		rig_rewire(&rig.chips[i]);
		cells += rig.chips[i].wiring.digits;
		digits &= rig.chips[i].part->seg7;
		gated &= !rig.chips[i].part->ungated;
	}
	if (gated && parts[1] && pick(3))
		rig_wire_lanes(MODEL_ENABLE);
	rig.chain->reverse = pick(2);
	rig.chain->rotated = digits && pick(2);

	for (unsigned int zones = pick(4); zones; zones--) {
		rig.engine.zone_widths[rig.engine.num_zones] = pick(cells + 1);
		cells -= rig.engine.zone_widths[rig.engine.num_zones++];
	}
	for (unsigned int leds = pick(2) * pick(RIG_LEDS + 1); leds; leds--)
		led += rig_add_any_led(led);
}

void rig_print(void)
{
	const struct tb627xx_chain *chain = rig.chain;

	for (const struct tb627xx_chip *chip = rig.chips; chip < rig.chips + chain->num_chips;
	     chip++) {
		printf("# %s, LEDs %llx, outputs", chip->part->name,
		       (unsigned long long)chip->led_mask);
		for (unsigned int i = 0; i < chip->wiring.digits * TB627XX_DIGIT_OUTPUTS; i++) {
			unsigned int segment = i % TB627XX_DIGIT_OUTPUTS;
			u8 output = chip->wiring.outputs[i / TB627XX_DIGIT_OUTPUTS][segment];

			if (output != TB627XX_NO_OUTPUT)
				printf("%c%u", " ,,,,,,,:,"[segment], output);
		}
		putchar('\n');
	}

	printf("# %s%s%szones:", rig.pins.bus.in_turn ? "an ENABLE each, " : "",
	       chain->reverse ? "reversed, " : "", chain->rotated ? "rotated, " : "");
	for (unsigned int i = 0; i < rig.engine.num_zones; i++)
		printf(" %u", rig.engine.zone_widths[i]);
	putchar('\n');
}

void rig_init(void)
{
	tb627xx_engine_init(&rig.engine, calloc(1, tb627xx_engine_size(&rig.engine)));
	tb627xx_engine_set_refresh(&rig.engine, 0, rig.time);
	rig.line = rig.engine.lines.all;
	rig.cells = rig.line->message.window.cells;
}

void rig_start(void)
{
	rig_init();
	rig_update();
	model_clear_counts(&rig.model);
}

void rig_update(void)
{
	rig.due = tb627xx_engine_tick(&rig.engine, rig.time);
	EXPECT(!tb627xx_chain_update(rig.chain, &rig.pins.bus), "the update failed");
	for (unsigned int i = 0; i < MODEL_FAULTS; i++)
		EXPECT(!rig.model.counts.faults[i], "the model reports %s", model_fault_names[i]);
}

const u8 *rig_glyphs(const char *text, size_t *len)
{
	static u8 *texts[RIG_TEXTS];
	static unsigned int count;
	u8 **glyphs = &texts[count++ % RIG_TEXTS];

	free(*glyphs);
	*glyphs = malloc(strlen(text) ?: 1);
	*len = tb627xx_text_decode(text, strlen(text), *glyphs);

	return *glyphs;
}

void rig_show(const char *text)
{
	size_t len;
	const u8 *glyphs = rig_glyphs(text, &len);

	tb627xx_line_show(rig.line, glyphs, len, false, rig.time);
	rig_update();
}

void rig_wake(void)
{
	EXPECT(rig.due != TB627XX_NEVER, "nothing is due");
	EXPECT(rig.due > rig.time, "the engine asks for a time that has passed");
	rig.time = rig.due;
	rig_update();
}

u16 rig_look(u64 lit, const struct tb627xx_wiring *wiring, bool rotated, unsigned int place)
{
	const u8 *outputs = wiring->outputs[rotated ? wiring->digits - 1 - place : place];
	u16 value = 0;

	for (unsigned int segment = 0; segment < 8; segment++)
		if (outputs[segment] != TB627XX_NO_OUTPUT && lit >> outputs[segment] & 1)
			value |= 1 << ((rotated ? "defabcgh" : "abcdefgh")[segment] - 'a');

	for (unsigned int dot = 8; dot < 10; dot++)
		if (outputs[dot] != TB627XX_NO_OUTPUT && lit >> outputs[dot] & 1)
			value |= 0x100;

	return value;
}

const char *rig_seen(void)
{
	static char text[5 * TB627XX_MAX_CHIPS * TB627XX_MAX_CELLS];
	unsigned int count = rig.model.num_chips;
	int len = 0;

	text[0] = '\0';
	for (unsigned int place = 0; place < count; place++) {
		unsigned int i = rig.chain->reverse != rig.chain->rotated ? count - 1 - place :
									    place;
		const struct tb627xx_wiring *wiring = &rig.chips[i].wiring;

		for (unsigned int cell = 0; cell < wiring->digits; cell++)
			len += sprintf(text + len, "%s%02x", len ? " " : "",
				       rig_look(rig.model.chips[i].view.lit, wiring,
						rig.chain->rotated, cell));
	}

	return text;
}
