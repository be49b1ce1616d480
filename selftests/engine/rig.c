// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "ktap.h"
#include "rig.h"

struct rig rig;

static int rig_drive(struct tb627xx_bitbang *pins, unsigned int levels)
{
	bool clock = levels >> TB627XX_PIN_CLOCK & 1, strobe = levels >> TB627XX_PIN_STROBE & 1;

	if (clock && rig.fail_at && !--rig.fail_at)
		return -EIO;

	model_set_pin(&rig.model, MODEL_CLOCK, clock, rig.now);
	if (pins->has_load)
		model_set_pin(&rig.model, MODEL_LOAD, strobe, rig.now);
	else
		model_set_pin(&rig.model, MODEL_ENABLE, !strobe, rig.now);
	model_set_pin(&rig.model, MODEL_DATA, levels >> TB627XX_PIN_DATA & 1, rig.now);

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
		tb627xx_chip_init(&rig.chips[rig.chain->num_chips++],
				  *parts == 'd' ? &tb627xx_tb62785 :
				  *parts == 'm' ? &tb627xx_tb62713 : &tb627xx_ltm8522);
		model_add(&rig.model, *parts == 'd' ? MODEL_TB62785 :
				      *parts == 'm' ? MODEL_TB62713 : MODEL_LTM8522);
	}

	rig.pins.drive = rig_drive;
	rig.pins.sense = rig_sense;
	rig.pins.wait = rig_wait;
	/* Far too fast, so that the cap is what keeps the timing. */
	tb627xx_bitbang_init(&rig.pins, rig.chips[0].part->protocol, 1000000000);
}

static void rig_rewire(struct tb627xx_wiring *wiring)
{
	wiring->digits = pick(2) ? 4 : pick(5);
	wiring->reverse_digits = pick(2);

	for (unsigned int i = 0; i < TB627XX_SEGMENTS; i++) {
		unsigned int other = pick(i + 1);

		wiring->segment_map[i] = wiring->segment_map[other];
		wiring->segment_map[other] = i;
	}
}

void rig_build_random(unsigned int most)
{
	static const char *const mixes[] = { "dd", "mm", "dm" };
	const char *kinds = mixes[pick(3)];
	char parts[TB627XX_MAX_CHIPS + 1] = "";

	for (unsigned int i = 1 + pick(most); i--;)
		parts[i] = kinds[pick(2)];

	rig_build(parts);
	rig.chain->reverse = pick(2);
	for (unsigned int i = 0; parts[i]; i++)
		if (parts[i] == 'd')
			rig_rewire(&rig.chips[i].wiring);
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

unsigned int rig_update(void)
{
	u32 before = rig.model.counts.frames;

	rig.due = tb627xx_engine_tick(&rig.engine, rig.time);
	EXPECT(!tb627xx_chain_update(rig.chain, &rig.pins.bus), "the update failed");
	for (unsigned int i = 0; i < MODEL_FAULTS; i++)
		EXPECT(!rig.model.counts.faults[i], "the model reports %s", model_fault_names[i]);

	return rig.model.counts.frames - before;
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

unsigned int rig_show_on(struct tb627xx_line *line, const char *text)
{
	size_t len;
	const u8 *glyphs = rig_glyphs(text, &len);

	tb627xx_line_show(line, glyphs, len, false, rig.time);

	return rig_update();
}

unsigned int rig_show(const char *text)
{
	return rig_show_on(rig.line, text);
}

unsigned int rig_wake(u64 late_ns)
{
	EXPECT(rig.due != TB627XX_NEVER, "nothing is due");
	EXPECT(rig.due > rig.time, "the engine asks for a time that has passed");
	rig.time = rig.due + late_ns;

	return rig_update();
}

static unsigned int rig_seen_cell(const struct model_view *view,
				  const struct tb627xx_wiring *wiring, unsigned int cell)
{
	unsigned int digit = wiring->reverse_digits ? wiring->digits - 1 - cell : cell, value = 0;

	if (view->part == MODEL_TB62713)
		return view->lit;

	for (unsigned int segment = 0; segment < 8; segment++)
		value |= (view->lit >> (8 * digit + wiring->segment_map[segment]) & 1) << segment;

	return value;
}

const char *rig_seen(void)
{
	static char text[4 * TB627XX_MAX_CHIPS * TB627XX_MAX_CELLS];
	unsigned int count = rig.model.num_chips;
	int len = 0;

	text[0] = '\0';
	for (unsigned int place = 0; place < count; place++) {
		unsigned int i = rig.chain->reverse ? count - 1 - place : place;
		const struct tb627xx_wiring *wiring = &rig.chips[i].wiring;

		for (unsigned int cell = 0; cell < wiring->digits; cell++)
			len += sprintf(text + len, "%s%02x", len ? " " : "",
				       rig_seen_cell(&rig.model.chips[i].view, wiring, cell));
	}

	return text;
}
