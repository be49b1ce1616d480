// SPDX-License-Identifier: GPL-2.0-only
/*
 * Putting a chain's lines, LEDs and refreshes together
 *
 * Everything that is due is done in one tick, and so shares frames.
 */

#include <linux/string.h>
#include <linux/types.h>

#include "engine.h"

static size_t tb627xx_engine_max_lines(const struct tb627xx_engine *engine)
{
	return 1 + engine->chain.num_chips + engine->num_zones;
}

static size_t tb627xx_engine_max_cells(const struct tb627xx_engine *engine)
{
	return (size_t)engine->chain.num_chips * TB627XX_MAX_CELLS;
}

/* A cell is in the lines of its chain, its chip and its zone. */
#define TB627XX_SPARE_COPIES	(3UL * TB627XX_LINE_LAYERS)

size_t tb627xx_engine_size(const struct tb627xx_engine *engine)
{
	/* Two more copies are the row and the pattern. */
	size_t cell_size = sizeof(struct tb627xx_claim) + sizeof(*engine->chain.cell_chips) +
			   (TB627XX_SPARE_COPIES + 2) * sizeof(struct tb627xx_cell);

	return tb627xx_engine_max_lines(engine) * sizeof(struct tb627xx_line) +
	       tb627xx_engine_max_cells(engine) * cell_size;
}

void tb627xx_engine_init(struct tb627xx_engine *engine, void *memory)
{
	struct tb627xx_chain *chain = &engine->chain;
	struct tb627xx_lines *lines = &engine->lines;
	size_t max_cells = tb627xx_engine_max_cells(engine);
	unsigned int first = 0, i;

	lines->all = memory;
	lines->claims = (void *)(lines->all + tb627xx_engine_max_lines(engine));
	lines->cells = (void *)(lines->claims + max_cells);
	chain->pattern_cells = lines->cells + max_cells;
	lines->spare = chain->pattern_cells + max_cells;
	chain->cell_chips = (void *)(lines->spare + max_cells * TB627XX_SPARE_COPIES);

	chain->cells = lines->cells;
	tb627xx_chain_init(chain);
	lines->num_cells = chain->num_cells;
	memcpy(chain->pattern_cells, chain->cells, chain->num_cells * sizeof(*chain->cells));

	tb627xx_lines_add(lines, 0, chain->num_cells);
	for (i = 0; i < chain->num_chips; i++)
		tb627xx_lines_add(lines, chain->chips[i].first_cell, chain->chips[i].wiring.digits);
	for (i = 0; i < engine->num_zones; first += engine->zone_widths[i++])
		tb627xx_lines_add(lines, first, engine->zone_widths[i]);
	tb627xx_line_show_cells(lines->all);

	engine->refresh_ms = TB627XX_REFRESH_MS;
	engine->next_refresh = TB627XX_NEVER;
	engine->refresh_began = TB627XX_NEVER;
}

struct tb627xx_chip *tb627xx_engine_chip(const struct tb627xx_engine *engine,
					 const struct tb627xx_line *line)
{
	size_t index = line - engine->lines.all;

	return index && index <= engine->chain.num_chips ? &engine->chain.chips[index - 1] : NULL;
}

int tb627xx_engine_zone(const struct tb627xx_engine *engine, const struct tb627xx_line *line)
{
	return line - (engine->lines.all + 1 + engine->chain.num_chips);
}

void tb627xx_engine_set_mode(struct tb627xx_engine *engine, struct tb627xx_chip *chip,
			     enum tb627xx_mode mode)
{
	unsigned int i;

	if (chip) {
		chip->mode = mode;
		return;
	}

	engine->mode = mode;
	for (i = 0; i < engine->chain.num_chips; i++)
		engine->chain.chips[i].mode = mode;
}

void tb627xx_engine_set_refresh(struct tb627xx_engine *engine, unsigned int ms, u64 now)
{
	/* Keep the beat, or a script that repeats its settings could put refreshes off for ever. */
	if (ms == engine->refresh_ms)
		return;

	engine->refresh_ms = ms;
	engine->next_refresh = tb627xx_beat_first(ms, now);
	if (!ms)
		tb627xx_chain_stop_refresh(&engine->chain);
}

void tb627xx_engine_wake(struct tb627xx_engine *engine, enum tb627xx_doubt doubt, u64 now)
{
	engine->chain.asleep = false;
	tb627xx_chain_doubt(&engine->chain, doubt);
	engine->next_refresh = tb627xx_beat_first(engine->refresh_ms, now);
	engine->refresh_began = TB627XX_NEVER;
}

static u64 tb627xx_engine_tick_refresh(struct tb627xx_engine *engine, u64 now)
{
	u64 due;

	if (engine->refresh_began != TB627XX_NEVER) {
		if (tb627xx_chain_refreshing(&engine->chain))
			return TB627XX_AT_ONCE;

		engine->refresh_rest = tb627xx_beat_rest(engine->refresh_began, now);
		engine->refresh_began = TB627XX_NEVER;
	}

	due = engine->next_refresh > engine->refresh_rest ? engine->next_refresh :
							    engine->refresh_rest;
	if (now < due)
		return due;

	tb627xx_chain_doubt(&engine->chain, TB627XX_DOUBT_AGE);
	engine->refresh_began = now;
	engine->next_refresh = tb627xx_beat_next(engine->refresh_ms, due, now);

	return TB627XX_AT_ONCE;
}

u64 tb627xx_engine_tick(struct tb627xx_engine *engine, u64 now)
{
	u64 next = tb627xx_sooner(tb627xx_lines_tick(&engine->lines, now),
				  tb627xx_leds_tick(engine->leds, now));

	next = tb627xx_sooner(next, tb627xx_pattern_tick(&engine->chain, now));

	return tb627xx_sooner(next, tb627xx_engine_tick_refresh(engine, now));
}
