/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The engine: what a chain shows, and when
 *
 * After changing lines, LEDs or chips, call tb627xx_engine_tick() and then
 * tb627xx_chain_update(). At the time that the tick has returned, call both
 * again, and also tb627xx_chain_refresh(). That sends one frame, so drop any
 * lock between the calls to let writers in.
 */
#ifndef TB627XX_ENGINE_H
#define TB627XX_ENGINE_H

#include <linux/types.h>

#include "beat.h"
#include "blink.h"
#include "chain.h"
#include "line.h"

#define TB627XX_REFRESH_MS	1000
#define TB627XX_MAX_ZONES	64

/**
 * struct tb627xx_engine - one chain, and all that shares it
 * @chain: the chips; described by the user
 * @leds: the first single LED; described by the user
 * @zone_widths: from the left, and no wider than the chain; described by the user
 * @num_zones: how many, with those of width 0
 * @lines: the whole chain, then each chip by position, then each zone
 * @mode: as last set for the whole chain
 * @refresh_ms: 0 for never
 * @next_refresh: when the next refresh is due
 * @refresh_began: TB627XX_NEVER unless one is under way, or has ended since the last tick
 * @refresh_rest: no refresh begins before this time
 */
struct tb627xx_engine {
	struct tb627xx_chain chain;
	struct tb627xx_led *leds;
	u32 zone_widths[TB627XX_MAX_ZONES];
	unsigned int num_zones;
	struct tb627xx_lines lines;
	enum tb627xx_mode mode;
	unsigned int refresh_ms;
	u64 next_refresh;
	u64 refresh_began;
	u64 refresh_rest;
};

/* Returns the size of the zeroed @memory for tb627xx_engine_init(). Describe the chain first. */
size_t tb627xx_engine_size(const struct tb627xx_engine *engine);
void tb627xx_engine_init(struct tb627xx_engine *engine, void *memory);

/* The chip that @line is, or NULL. */
struct tb627xx_chip *tb627xx_engine_chip(const struct tb627xx_engine *engine,
					 const struct tb627xx_line *line);
/* The number of the zone that @line is, or a negative one. */
int tb627xx_engine_zone(const struct tb627xx_engine *engine, const struct tb627xx_line *line);
/* For every chip if @chip is NULL. */
void tb627xx_engine_set_mode(struct tb627xx_engine *engine, struct tb627xx_chip *chip,
			     enum tb627xx_mode mode);
void tb627xx_engine_set_refresh(struct tb627xx_engine *engine, unsigned int ms, u64 now);
/* Leaves standby, and has the next update resend what is in @doubt. Refreshes count from @now. */
void tb627xx_engine_wake(struct tb627xx_engine *engine, enum tb627xx_doubt doubt, u64 now);
/*
 * Does what is due, and sends nothing. Returns when to call again: a time,
 * TB627XX_NEVER, or during a refresh TB627XX_AT_ONCE.
 */
u64 tb627xx_engine_tick(struct tb627xx_engine *engine, u64 now);

#endif /* TB627XX_ENGINE_H */
