// SPDX-License-Identifier: GPL-2.0-only
/*
 * The target that does the driver's work itself, with the driver's engine
 */

#include <linux/container_of.h>
#include <stdlib.h>
#include <string.h>

#include "base/util.h"
#include "port/port.h"
#include "target/target.h"

struct direct_target {
	struct target target;
	struct port *port;
	bool started;
};

/* The target whose final picture has yet to be sent, or NULL */
static struct direct_target *showing;

static struct direct_target *direct_of(struct target *target)
{
	return container_of(target, struct direct_target, target);
}

static struct tb627xx_bus *bus_of(struct target *target)
{
	return direct_of(target)->port->bus;
}

static int check(int ret)
{
	if (ret < 0)
		fail("cannot send to the chips: %s", strerror(-ret));

	return ret;
}

/* Ends the pattern, and puts out the outputs that direct_light() has lit for it. */
static void end_pattern(struct tb627xx_chain *chain)
{
	tb627xx_pattern_end(&chain->pattern);
	for (unsigned int i = 0; i < chain->num_chips; i++) {
		chain->chips[i].leds = 0;
		chain->chips[i].used = tb627xx_wiring_mask(&chain->chips[i].wiring);
	}
}

/* Sends the final picture: with no pattern or notice, and dashes for what would go stale. */
static int leave(struct direct_target *self)
{
	struct tb627xx_engine *engine = &self->target.engine;
	int ret, tries = TB627XX_LAST_TRIES;

	showing = NULL;
	end_pattern(&engine->chain);
	tb627xx_lines_leave(&engine->lines);
	tb627xx_engine_tick(engine, now_ns());

	do {
		ret = tb627xx_chain_update(&engine->chain, self->port->bus);
	} while (ret && --tries);
	if (!ret && self->port->settled)
		self->port->settled(self->port);

	return ret;
}

/* Ignores any error, since one has been reported already. */
static void leave_after_error(void)
{
	if (showing)
		leave(showing);
}

/* Leaves the display as an exit would, and puts the engine back as it was when we go on. */
static void leave_while_suspended(struct direct_target *self)
{
	struct tb627xx_engine *engine = &self->target.engine;
	struct tb627xx_chain *chain = &engine->chain;
	size_t lines_size = tb627xx_engine_size(engine);
	size_t chips_size = chain->num_chips * sizeof(*chain->chips);
	void *lines = memcpy(allocate(lines_size), engine->lines.all, lines_size);
	void *chips = memcpy(allocate(chips_size), chain->chips, chips_size);
	struct tb627xx_pattern pattern = chain->pattern;

	check(leave(self));
	suspend();

	memcpy(engine->lines.all, lines, lines_size);
	memcpy(chain->chips, chips, chips_size);
	chain->pattern = pattern;
	free(lines);
	free(chips);

	/* The copy's record of what was last sent is out of date. */
	tb627xx_chain_doubt(chain, TB627XX_DOUBT_ALL);
	showing = self;
}

/* Sends what has changed or is due, and returns when more will be. */
static uint64_t update(struct target *target)
{
	struct direct_target *self = direct_of(target);
	struct tb627xx_engine *engine = &target->engine;
	uint64_t due;

	if (suspend_requested())
		leave_while_suspended(self);
	due = tb627xx_engine_tick(engine, now_ns());

	/* The chips may be showing the last run's text, so blanking them would flash. */
	if (!self->started) {
		catch_suspends();
		tb627xx_engine_wake(engine, TB627XX_DOUBT_TAKEOVER, now_ns());
		check(tb627xx_chain_update(&engine->chain, bus_of(target)));
		self->started = true;
		showing = self;
		atexit(leave_after_error);
	}

	check(tb627xx_chain_update(&engine->chain, bus_of(target)));
	if (self->port->settled)
		self->port->settled(self->port);

	return due;
}

static void direct_show_cells(struct target *target)
{
	update(target);
}

static void direct_show_text(struct target *target, const char *text, size_t len)
{
	update(target);
}

static void direct_lapse(struct target *target)
{
	if (target->line->expires == TB627XX_NEVER)
		return;

	target->line->expires = now_ns();
	update(target);
}

static void direct_set_brightness(struct target *target, unsigned int brightness)
{
	for (unsigned int i = 0; i < target->num_chips; i++) {
		unsigned int most = target->chips[i].max_brightness;

		target->chips[i].brightness = brightness < most ? brightness : most;
	}
}

static void direct_set_mode(struct target *target, enum tb627xx_mode mode)
{
	tb627xx_engine_set_mode(&target->engine, NULL, mode);
	update(target);
}

/* Lights the outputs as single LEDs, so that they need not be in the wiring. */
static u64 direct_light(struct target *target, struct tb627xx_chip *chip, u64 outputs)
{
	chip->leds = outputs;
	chip->used = BIT_ULL(chip->part->outputs) - 1;

	return chip->used;
}

static void direct_show_pattern(struct target *target, bool all_on, unsigned int level)
{
	struct tb627xx_pattern pattern = {
		.line = target->line, .all_on = all_on, .level = level, .until = TB627XX_NEVER,
	};

	tb627xx_pattern_show(&target->engine.chain, &pattern);
	update(target);
}

static void direct_leave(struct target *target)
{
	if (showing)
		check(leave(showing));
}

static int direct_count(struct target *target)
{
	u8 tx[TB627XX_COUNT_BYTES], rx[TB627XX_COUNT_BYTES];

	return check(tb627xx_bus_count_chips(bus_of(target), target->num_chips, now_ns(), tx, rx));
}

static uint64_t direct_tick(struct target *target)
{
	struct tb627xx_chain *chain = &target->engine.chain;
	uint64_t due;

	if (!direct_of(target)->started)
		return NEVER;

	due = update(target);
	check(tb627xx_chain_refresh(chain, bus_of(target)));

	return due;
}

static void direct_notice(struct target *target, const char *text, size_t len)
{
	for (uint64_t due = update(target); target->line->notice.window.glyphs && !stop_requested();
	     due = direct_tick(target))
		await(-1, due);

	tb627xx_line_notice(target->line, NULL, 0, 0, now_ns());
	update(target);
}

static int direct_close(struct target *target)
{
	struct port *port = direct_of(target)->port;

	direct_leave(target);

	return port->close ? port->close(port) : 0;
}

static const struct target_ops direct_ops = {
	.show_cells = direct_show_cells,
	.show_text = direct_show_text,
	.lapse = direct_lapse,
	.notice = direct_notice,
	.set_mode = direct_set_mode,
	.light = direct_light,
	.end_patterns = direct_leave,
	.show_pattern = direct_show_pattern,
	.count = direct_count,
	.tick = direct_tick,
	.close = direct_close,
};

void target_send_frame(struct target *target, const u8 *frame, size_t len)
{
	struct tb627xx_bus *bus = bus_of(target);
	u8 *lanes = allocate(bus->lanes * len);

	for (unsigned int i = 0; i < bus->lanes; i++)
		memcpy(lanes + i * len, frame, len);
	check(bus->transfer(bus, lanes, NULL, len, TB627XX_EVERY_LANE));
	free(lanes);
}

void target_describe_chain(struct tb627xx_chain *chain, const struct options *options)
{
	chain->num_chips = options->chain.count;
	chain->reverse = options->reverse_chain;
	chain->rotated = options->rotated;
	chain->chips = allocate(chain->num_chips * sizeof(*chain->chips));
	chain->frame = allocate((size_t)chain->num_chips *
				options->chain.parts[0]->protocol->chip_bytes);

	for (unsigned int i = 0; i < chain->num_chips; i++) {
		tb627xx_chip_init(&chain->chips[i], options->chain.parts[i]);
		options_wire(options, &chain->chips[i]);
	}
}

struct target *target_open_chain(const struct options *options)
{
	struct direct_target *self = allocate(sizeof(*self));
	struct target *target = &self->target;

	target_describe_chain(&target->engine.chain, options);
	target_init(target, &direct_ops, options, 0);
	target_set_style(target, target->line->style);

	if (options->brightness != NOT_GIVEN)
		direct_set_brightness(target, options->brightness);
	if (options->refresh_ms != NOT_GIVEN)
		tb627xx_engine_set_refresh(&target->engine, options->refresh_ms, now_ns());

	pins_find(options, target->pins);
	if (options->simulate)
		self->port = port_open_model(options, target->chips);
	else
		self->port = (options->spi ? port_open_spi : port_open_gpio)(options, target->pins);

	return target;
}
