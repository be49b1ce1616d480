// SPDX-License-Identifier: GPL-2.0-only
/*
 * The target that does the driver's work itself, with the driver's planner
 */

#include <linux/container_of.h>
#include <string.h>

#include "base/util.h"
#include "port/port.h"
#include "target/target.h"

struct chain_target {
	struct target target;
	struct port *port;
	bool started;
	unsigned int refresh_ms;
	uint64_t next_step;
	uint64_t next_refresh;
};

static struct chain_target *chain_of(struct target *target)
{
	return container_of(target, struct chain_target, target);
}

static uint64_t after_ms(unsigned int ms)
{
	return ms ? now_ns() + ms * NS_PER_MS : NEVER;
}

static int check(int ret)
{
	if (ret < 0)
		fail("cannot drive the lines: %s", strerror(-ret));

	return ret;
}

static void resend(struct chain_target *self, enum tb627xx_doubt doubt)
{
	tb627xx_chain_doubt(&self->target.chain, doubt);
	check(tb627xx_chain_update(&self->target.chain, &self->port->pins.bus));
	self->next_refresh = after_ms(self->refresh_ms);
}

static void chain_show_cells(struct target *target)
{
	struct chain_target *self = chain_of(target);

	/*
	 * The chips may be showing the last run's text, so blanking them would
	 * flash. Load the registers before the mode, for a chip that has just got
	 * its power, and again after it, for one that was in standby.
	 */
	if (!self->started) {
		resend(self, TB627XX_DOUBT_REGS);
		resend(self, TB627XX_DOUBT_ALL);
		self->started = true;
	}

	check(tb627xx_chain_update(&target->chain, &self->port->pins.bus));
	if (self->port->settled)
		self->port->settled(self->port);
}

static void chain_show_text(struct target *target, const char *text, size_t len)
{
	chain_of(target)->next_step = after_ms(target->scroll_step_ms);
	chain_show_cells(target);
}

static void chain_set_mode(struct target *target, enum tb627xx_mode mode)
{
	for (unsigned int i = 0; i < target->chain.num_chips; i++)
		target->chips[i].mode = mode;
}

static void chain_set_brightness(struct target *target, unsigned int brightness)
{
	for (unsigned int i = 0; i < target->chain.num_chips; i++) {
		unsigned int most = target->chips[i].part->max_brightness;

		target->chips[i].brightness = brightness < most ? brightness : most;
	}
}

static void chain_turn_off(struct target *target)
{
	chain_set_mode(target, TB627XX_MODE_STANDBY);
	chain_show_cells(target);
}

static void chain_restore(struct target *target)
{
	chain_set_mode(target, TB627XX_MODE_NORMAL);
	target_clear(target);
	chain_show_cells(target);
}

static int chain_count(struct target *target)
{
	struct tb627xx_bus *bus = &chain_of(target)->port->pins.bus;
	u8 tx[TB627XX_COUNT_BYTES], rx[TB627XX_COUNT_BYTES];

	return check(tb627xx_bus_count(bus, tx, rx));
}

static uint64_t chain_tick(struct target *target)
{
	struct chain_target *self = chain_of(target);

	if (!self->started)
		return NEVER;

	if (now_ns() >= self->next_refresh)
		resend(self, TB627XX_DOUBT_ALL);
	if (!target->window.scrolls)
		return self->next_refresh;

	if (now_ns() >= self->next_step) {
		tb627xx_window_scroll(&target->window);
		chain_show_text(target, NULL, 0);
	}

	return self->next_step < self->next_refresh ? self->next_step : self->next_refresh;
}

static int chain_close(struct target *target)
{
	struct port *port = chain_of(target)->port;

	return port->close ? port->close(port) : 0;
}

static const struct target_ops chain_ops = {
	.show_cells = chain_show_cells,
	.show_text = chain_show_text,
	.set_mode = chain_set_mode,
	.set_brightness = chain_set_brightness,
	.turn_off = chain_turn_off,
	.restore = chain_restore,
	.count = chain_count,
	.tick = chain_tick,
	.close = chain_close,
};

void target_send_frame(struct target *target, const u8 *frame, size_t len)
{
	struct tb627xx_bus *bus = &chain_of(target)->port->pins.bus;

	check(bus->transfer(bus, frame, NULL, len));
}

struct target *target_open_chain(const struct options *options)
{
	const struct tb627xx_protocol *protocol = options->chain.parts[0]->protocol;
	struct chain_target *self = allocate(sizeof(*self));
	struct target *target = &self->target;

	for (unsigned int i = 0; i < options->chain.count; i++) {
		tb627xx_chip_init(&target->chips[i], options->chain.parts[i]);
		if (options->chain.parts[i]->rewirable)
			target->chips[i].wiring = options->wiring;
	}
	target->chain.num_chips = options->chain.count;
	target->chain.reverse = options->reverse_chain;
	target->chain.frame = allocate((size_t)options->chain.count * protocol->chip_bytes);
	target_init(target, &chain_ops, options);

	if (options->brightness != NOT_GIVEN)
		chain_set_brightness(target, options->brightness);
	self->refresh_ms = options->refresh_ms == NOT_GIVEN ? TB627XX_REFRESH_MS :
							      options->refresh_ms;

	self->port = options->simulate ? port_open_model(options) :
					 port_open_gpio(options, target->offsets);
	/* A system call for each edge is brake enough; the waits only hold the chips' limits. */
	tb627xx_bitbang_init(&self->port->pins, protocol, options->hz ?: protocol->max_hz);

	return target;
}
