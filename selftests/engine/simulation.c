// SPDX-License-Identifier: GPL-2.0-only
/*
 * Calls the engine as the driver and the command do, and checks each promise at the pins
 */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "ktap.h"
#include "rig.h"
#include "rules/onlooker.h"
#include "rules/steps.h"
#include "simulation.h"

#define MAX_WAKE_UPS	24	/* in one STEP_WAIT */
#define FRAME_CLOCKS	40	/* of a start-bit chip */
#define WAKE_FRAMES	4	/* of a Toshiba chip, before its registers */

/* How much the next update must restate */
enum debt { OWES_NOTHING, OWES_ALL, OWES_RESET };

enum left { LEFT_LIT, LEFT_UNPOWERED, LEFT_IN_STANDBY, LEFT_WAYS };

static struct simulation {
	enum debt debt;
	bool failed;		/* the last transfer did, so the chips may show anything */
	u64 frame_ns;		/* that a refresh's frame takes */
	unsigned int refresh_frames;
	struct rules_chip sent[TB627XX_MAX_CHIPS];
	/* The engine must take the chip to be in standby, until an update has gone through. */
	bool needs_waking[TB627XX_MAX_CHIPS];
	/* A glitch has put it in standby, where it may stay for as long as it is sent no Normal. */
	bool dozing[TB627XX_MAX_CHIPS];
	u8 *messages[RULES_LINES], *notices[RULES_LINES];
} sim;

static void expect_pictures(void)
{
	for (unsigned int i = 0; i < rules.num_chips && !sim.failed; i++) {
		const struct model_chip *chip = &rig.model.chips[i];
		bool rests = rules.asleep || rules.chips[i].mode == TB627XX_MODE_STANDBY;
		struct model_view view = rules_view(i);

		if (rules.chips[i].health != HEALTHY)
			continue;

		EXPECT(chip->view.lit == view.lit && chip->view.duty == view.duty &&
		       chip->view.scan == view.scan,
		       "chip %u lights %llx at %u/16 in %u digits, not %llx at %u/16 in %u", i,
		       (unsigned long long)chip->view.lit, chip->view.duty, chip->view.scan,
		       (unsigned long long)view.lit, view.duty, view.scan);
		EXPECT(!rig.pins.has_load || rests == (chip->mode == MODEL_STANDBY),
		       "chip %u is in %s", i, model_mode_names[chip->mode]);
	}
}

static void expect_changes(unsigned int chip, unsigned int most)
{
	EXPECT(rules.chips[chip].health != HEALTHY || rig.model.chips[chip].changes <= most,
	       "chip %u has changed %u times, and %u would do", chip, rig.model.chips[chip].changes,
	       most);
}

/* Returns whether the transfers went through. @armed is whether one was to fail. */
static bool expect_result(int ret, bool armed)
{
	sim.failed = armed && !rig.fail_at;
	EXPECT(ret == (sim.failed ? -EIO : 0), "it has returned %d", ret);
	EXPECT(!rig.model.level[MODEL_CLOCK] && !rig.model.level[MODEL_LOAD], "a pin is left high");
	for (unsigned int i = 0; i < MODEL_FAULTS; i++)
		EXPECT(!rig.model.counts.faults[i], "the model reports %s", model_fault_names[i]);

	if (sim.failed)
		sim.debt = sim.debt ?: OWES_ALL;

	return !sim.failed;
}

static struct rules_chip wanted(unsigned int index)
{
	struct rules_chip chip = rules.chips[index];

	if (rules.asleep)
		chip.mode = TB627XX_MODE_STANDBY;
	if (!rig.pins.has_load)
		chip.outputs = rules_view(index).lit;

	return chip;
}

/* The frames that a Toshiba chip needs, by Documentation/protocol.rst */
static unsigned int frames_needed(unsigned int index)
{
	struct rules_chip old = sim.sent[index], new = wanted(index);
	unsigned int registers = 1 + new.part->seg7 + rules_scan(index);
	unsigned int frames = old.mode != new.mode;

	if (new.mode == TB627XX_MODE_STANDBY)
		return frames || sim.debt;
	if (sim.needs_waking[index])
		return WAKE_FRAMES + registers + (new.mode != TB627XX_MODE_BLANK);
	if (sim.debt)
		return 1 + registers + 1;

	for (u64 differ = old.outputs ^ new.outputs; differ; differ >>= 8)
		frames += differ % 256 != 0;

	return frames + (old.brightness != new.brightness);
}

static unsigned int clocks_needed(void)
{
	unsigned int most = 0, sum = 0;

	for (unsigned int i = 0; i < rules.num_chips; i++) {
		unsigned int frames = rig.pins.has_load ? frames_needed(i) :
				      sim.debt ? 2 : sim.sent[i].outputs != wanted(i).outputs;

		most = frames > most ? frames : most;
		sum += frames;
	}

	if (rig.pins.has_load)
		return most * MODEL_WORD_BITS * rules.num_chips;

	return FRAME_CLOCKS * (rig.pins.bus.in_turn ? sum : most);
}

static bool is_dark(enum tb627xx_mode mode)
{
	return mode == TB627XX_MODE_BLANK || mode == TB627XX_MODE_STANDBY;
}

/*
 * Going dark and waking are one change, and nothing shows that is neither old nor new. Only a chip
 * that Blank does not wake may light for a frame or two on its way out of standby.
 */
static void expect_no_flash(void)
{
	bool may_flash = rig.pins.has_load && !(rig.model.reading & MODEL_BLANK_WAKES);

	for (unsigned int i = 0; i < rules.num_chips; i++) {
		bool at_once = is_dark(sim.sent[i].mode) || is_dark(wanted(i).mode);

		if (may_flash && sim.needs_waking[i] && wanted(i).mode != TB627XX_MODE_STANDBY)
			expect_changes(i, 4);
		else if (sim.debt == OWES_RESET)
			expect_changes(i, 2 + !rig.pins.has_load);
		else if (!sim.debt)
			expect_changes(i, at_once || !rig.pins.has_load ? 1 : frames_needed(i));
	}
}

/* Holds back the healing of a chip that dozes, unless a refresh is sure to start with Normal. */
static void watch_dozing(void)
{
	for (unsigned int i = 0; i < rules.num_chips; i++) {
		if (sim.dozing[i] && (rules.chips[i].mode != TB627XX_MODE_NORMAL || sim.debt))
			rules.chips[i].health = GLITCHED;
		sim.dozing[i] &= rig.model.chips[i].mode == MODEL_STANDBY;
	}
}

static void scramble(u32 seed)
{
	model_scramble(&rig.model, seed);
	for (unsigned int i = 0; i < rules.num_chips; i++)
		sim.dozing[i] = rig.model.chips[i].mode == MODEL_STANDBY &&
				~rig.model.reading & MODEL_ANY_MODE_WAKES;
}

static bool send_changes(void)
{
	bool armed = rig.fail_at;
	unsigned int clocks;

	rules_draw();
	watch_dozing();
	for (unsigned int i = 0; i < rules.num_chips; i++)
		sim.needs_waking[i] |= sim.debt == OWES_RESET ||
				       wanted(i).mode == TB627XX_MODE_STANDBY;
	clocks = clocks_needed();
	model_clear_counts(&rig.model);
	if (!expect_result(tb627xx_chain_update(rig.chain, &rig.pins.bus), armed)) {
		sim.debt = OWES_ALL;
		return false;
	}

	/* After an error, what is still to be sent depends on where it came. */
	EXPECT(rig.model.counts.clocks == clocks ||
	       (sim.debt == OWES_ALL && rig.model.counts.clocks < clocks),
	       "an update has taken %u clocks, not %u", rig.model.counts.clocks, clocks);
	expect_no_flash();

	for (unsigned int i = 0; i < rules.num_chips; i++) {
		sim.sent[i] = wanted(i);
		if (sim.debt && (!sim.dozing[i] || sim.needs_waking[i]))
			rules.chips[i].health = HEALTHY;
		sim.dozing[i] &= !sim.needs_waking[i];
		sim.needs_waking[i] = sim.sent[i].mode == TB627XX_MODE_STANDBY;
	}
	sim.debt = OWES_NOTHING;
	expect_pictures();

	return true;
}

static void send_refresh(void)
{
	bool armed = rig.fail_at, under_way = tb627xx_chain_refreshing(rig.chain);
	unsigned int clocks = rig.pins.has_load ? MODEL_WORD_BITS * rules.num_chips :
			      2 * FRAME_CLOCKS * (rig.pins.bus.in_turn ? rules.num_chips : 1);

	model_clear_counts(&rig.model);
	if (!expect_result(tb627xx_chain_refresh(rig.chain, &rig.pins.bus), armed))
		return;

	EXPECT(rig.model.counts.clocks == (under_way ? clocks : 0),
	       "a refresh's frame has taken %u clocks", rig.model.counts.clocks);
	for (unsigned int i = 0; i < rules.num_chips; i++)
		expect_changes(i, 0);

	if (under_way) {
		unsigned int most = 1;

		for (unsigned int i = 0; i < rules.num_chips && rig.pins.has_load; i++) {
			unsigned int frames = 2 + rules.chips[i].part->seg7 + rules_scan(i);

			most = frames > most ? frames : most;
		}
		EXPECT(++sim.refresh_frames <= most, "a refresh takes over %u frames", most);
		rules.now += sim.frame_ns;
	}
}

/* As the driver does, so that a sanitizer sees the engine use a text that it has let go of. */
static void release(u8 **glyphs, const struct tb627xx_scroll *layer, const struct rules_text *text)
{
	EXPECT(!layer->window.glyphs == !text->present, "a line has %s its text",
	       text->present ? "lost" : "kept");
	if (text->present)
		return;

	free(*glyphs);
	*glyphs = NULL;
}

static void tick(void)
{
	bool refreshing = tb627xx_chain_refreshing(rig.chain);
	u64 due = rules_tick(refreshing);

	EXPECT(!refreshing || (rules.refresh_ms && rules.refresh_began != NEVER),
	       "a refresh goes on that should not");
	if (!refreshing)
		sim.refresh_frames = 0;

	rig.due = tb627xx_engine_tick(&rig.engine, rules.now);
	EXPECT(rig.due == due, "the engine asks for %lld ns, not %lld", (long long)rig.due,
	       (long long)due);

	for (unsigned int i = 0; i < rules.num_lines; i++) {
		release(&sim.messages[i], &rig.line[i].message, &rules.lines[i].message);
		release(&sim.notices[i], &rig.line[i].notice, &rules.lines[i].notice);
	}
}

static void wake_up(u64 late_ns)
{
	if (rig.due != NEVER && rig.due > rules.now)
		rules.now = rig.due;
	rules.now += late_ns;

	tick();
	if (send_changes())
		send_refresh();
}

static void wait_for(unsigned int ms)
{
	u64 end = rules.now + ms * MS;

	for (unsigned int i = 0; i < MAX_WAKE_UPS && rig.due <= end; i++)
		wake_up(0);
	if (rig.due > end && rules.now < end)
		rules.now = end;
}

/* The chips have just got their power, and hold anything. */
static void power_up(u32 seed)
{
	scramble(seed);
	tb627xx_engine_wake(&rig.engine, TB627XX_DOUBT_RESET, rules.now);
	rules_wake();
	sim.debt = OWES_RESET;
}

static void sleep_for(u64 ns, u32 seed)
{
	tb627xx_pattern_end(&rig.chain->pattern);
	rig.chain->asleep = true;
	rules.asleep = true;
	tick();
	send_changes();

	rules.now += ns;
	power_up(seed);
}

/*
 * As a new run of the command does, on chips that are as the last run has @left them.
 * A chip that is to be in the normal mode may not flash, be it lit or just powered.
 */
static void take_over(enum left left)
{
	rig.fail_at = 0;
	tick();
	send_changes();

	for (unsigned int i = 0; i < rules.num_chips; i++) {
		if (left == LEFT_UNPOWERED)
			model_brown_out(&rig.model, i);
		else if (left == LEFT_IN_STANDBY && rig.pins.has_load)
			model_force(&rig.model, i, 0x4000);
		sim.dozing[i] = false;
	}
	model_clear_counts(&rig.model);
	tb627xx_engine_wake(&rig.engine, TB627XX_DOUBT_TAKEOVER, rules.now);
	expect_result(tb627xx_chain_update(rig.chain, &rig.pins.bus), false);
	for (unsigned int i = 0; i < rules.num_chips && left != LEFT_IN_STANDBY; i++)
		if (rules.chips[i].mode != TB627XX_MODE_ALL_ON || left == LEFT_UNPOWERED)
			expect_changes(i, left == LEFT_UNPOWERED);
	rules_wake();
	expect_pictures();
}

static void write_text(const struct step *step)
{
	struct tb627xx_line *line = &rig.line[step->target];
	u8 **kept = (step->kind == STEP_NOTICE ? sim.notices : sim.messages) + step->target;
	size_t len = strlen(step->text);
	u8 *glyphs = malloc(len ?: 1);

	len = tb627xx_text_decode(step->text, len, glyphs);
	if (step->kind == STEP_NOTICE)
		tb627xx_line_notice(line, glyphs, len,
				    step->value ? step->ms : line->style.notice_ms, rules.now);
	else
		tb627xx_line_show(line, glyphs, len, step->kind == STEP_ONCE, rules.now);

	free(*kept);
	*kept = glyphs;
}

static void write_segments(const struct step *step)
{
	struct tb627xx_line *line = &rig.line[step->target];
	char text[sizeof(step->text) + 1];
	size_t len = strlen(step->text);
	int ret;

	/* What follows the text is none of the parser's business. */
	sprintf(text, "%s%c", step->text, "x: 1"[step->ms / 100 % 4]);
	ret = tb627xx_segments_parse(text, len, line->message.window.cells, line->num_cells);
	EXPECT(ret == (step->refused ? -EINVAL : 0), "the parser has returned %d", ret);
	if (!ret)
		tb627xx_line_show_cells(line);
}

static void write_pattern(const struct step *step)
{
	const struct tb627xx_line *line = &rig.line[step->target];
	struct tb627xx_pattern pattern = { line, tb627xx_engine_chip(&rig.engine, line),
					   step->all_on, step->value, rules.now + step->ms * MS };
	int ret = step->all_on ? 0 : tb627xx_segments_parse(step->text, strlen(step->text),
							    tb627xx_pattern_cells(rig.chain, line),
							    line->num_cells);

	EXPECT(ret == (step->refused ? -EINVAL : 0), "the parser has returned %d", ret);
	if (!ret)
		tb627xx_pattern_show(rig.chain, &pattern);
}

/* Returns false if it is no write, and so no update follows. */
static bool take_step(const struct step *step)
{
	struct tb627xx_line *line = &rig.line[step->target % rules.num_lines];

	switch (step->kind) {
	case STEP_MESSAGE:
	case STEP_NOTICE:
	case STEP_ONCE:
		write_text(step);
		return true;
	case STEP_SEGMENTS:
		write_segments(step);
		return true;
	case STEP_PATTERN:
		write_pattern(step);
		return true;
	case STEP_EXPIRE:
		tb627xx_line_expire(line, step->ms, rules.now);
		return true;
	case STEP_STYLE:
		tb627xx_line_set_style(line, &step->style, rules.now);
		return true;
	case STEP_MODE:
		tb627xx_engine_set_mode(&rig.engine, tb627xx_engine_chip(&rig.engine, line),
					step->value);
		EXPECT(step->target || rig.engine.mode == step->value, "the mode is not kept");
		return true;
	case STEP_BRIGHTNESS:
		for (unsigned int i = 0; i < rules.num_chips; i++)
			rig.chips[i].brightness = rules.chips[i].own_brightness;
		return true;
	case STEP_LED:
		tb627xx_led_set(&rig.leds[step->target], step->value);
		return true;
	case STEP_BLINK:
		tb627xx_led_blink(rig.engine.leds, &rig.leds[step->target], step->ms, step->value,
				  rules.now);
		return true;
	case STEP_REFRESH:
		tb627xx_engine_set_refresh(&rig.engine, step->ms, rules.now);
		return true;
	case STEP_HALT:
		tb627xx_line_halt(line);
		return true;
	case STEP_LEAVE:
		tb627xx_pattern_end(&rig.chain->pattern);
		tb627xx_lines_leave(&rig.engine.lines);
		return true;
	case STEP_SLEEP:
		sleep_for(step->ns, step->value);
		return true;
	case STEP_REBIND:
		take_over(step->value % LEFT_WAYS);
		return true;
	case STEP_SCRAMBLE:
		scramble(step->value);
		break;
	case STEP_BROWN_OUT:
		model_brown_out(&rig.model, step->target);
		break;
	case STEP_FAIL:
		rig.fail_at = step->value;
		break;
	case STEP_WAIT:
		wait_for(step->ms % 86400000);
		break;
	case STEP_WAKE:
		wake_up(step->ns);
		break;
	case STEP_STALL:
		rules.now += step->ns;
		break;
	}

	return false;
}

static void expect_lines(void)
{
	EXPECT(rig.engine.lines.count == rules.num_lines, "there are other lines");

	for (unsigned int i = 0; i < rules.num_lines; i++) {
		const struct rules_line *a = &rules.lines[i], *b = &rules.lines[i / 2];
		int zone = tb627xx_engine_zone(&rig.engine, &rig.line[i]);
		bool shared = false;

		EXPECT(rig.line[i].expires == NEVER, "line %u is to expire", i);
		EXPECT(zone < 0 ? i <= rules.num_chips : i == zone + 1 + rules.num_chips,
		       "line %u is zone %d", i, zone);
		EXPECT(tb627xx_engine_chip(&rig.engine, &rig.line[i]) ==
		       (i && zone < 0 ? &rig.chips[i - 1] : NULL), "line %u is another chip", i);

		for (unsigned int cell = 0; cell < a->width; cell++)
			shared |= (size_t)(a->cells + cell - b->cells) < b->width;
		EXPECT(!a->width || !b->width ||
		       tb627xx_lines_overlap(&rig.line[i], &rig.line[i / 2]) == shared,
		       "lines %u and %u overlap, or do not", i, i / 2);
	}
}

static void start(u32 seed, bool verbose)
{
	for (unsigned int i = 0; i < RULES_LINES; i++) {
		free(sim.messages[i]);
		free(sim.notices[i]);
	}
	memset(&sim, 0, sizeof(sim));

	srandom(seed);
	rig_build_any();
	rig.model.reading = pick(MODEL_READINGS);
	if (verbose) {
		rig_print();
		printf("# reading %u of standby\n", rig.model.reading);
	}
	sim.frame_ns = pick(3) ? 0 : pick(6) * 10 * MS;
	rules_start(&rig.engine, pick(2) ? 0 : pick(1 << 30) * 1000003ULL);
	rig_init();
	tb627xx_engine_set_refresh(&rig.engine, TB627XX_REFRESH_MS, rules.now);
	expect_lines();

	power_up(seed);
	tick();
	send_changes();
	/* The first picture is blank, so whatever a chip held, it has only gone dark. */
	for (unsigned int i = 0; i < rules.num_chips && rig.pins.has_load; i++)
		if (rig.model.reading & MODEL_BLANK_WAKES)
			expect_changes(i, 1);
}

void simulate(const u32 *run, size_t len, bool verbose)
{
	struct step step;

	start(*run, verbose);

	while (--len) {
		step_decode(&step, *++run, 0);
		if (verbose)
			step_print(&step);

		if (step.kind == STEP_LEAVE)
			onlooker_before_leaving();
		step_apply(&step);
		if (!take_step(&step))
			continue;

		tick();
		if (send_changes() && step.kind == STEP_LEAVE)
			onlooker_after_leaving();
		for (unsigned int i = 0; i < rules.num_cells; i++)
			EXPECT(tb627xx_chain_shown(rig.chain, i) == rules_segments(i),
			       "cell %u reads back as %x, not %x", i,
			       tb627xx_chain_shown(rig.chain, i), rules_segments(i));
	}
}
