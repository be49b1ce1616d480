/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TB627XX_CHAIN_H
#define TB627XX_CHAIN_H

#include <linux/types.h>

#include "cell.h"
#include "part.h"
#include "pattern.h"
#include "wiring.h"

struct tb627xx_bus;

#define TB627XX_MAX_CHIPS	256
#define TB627XX_MAX_LANES	8
#define TB627XX_MAX_BRIGHTNESS	15
#define TB627XX_NUM_REGS	7
/* The number of attempts at the final update, which no refresh will follow to repair it */
#define TB627XX_LAST_TRIES	3

extern const char *const tb627xx_mode_names[TB627XX_NUM_MODES];

/**
 * struct tb627xx_chip - one chip: its wiring, what it should show, and its registers
 * @part: what it is
 * @wiring: fixed before tb627xx_chain_init()
 * @led_mask: the outputs that are single LEDs
 * @used: those, and the outputs of @wiring
 * @leds: the single LEDs that are on
 * @first_cell: where its cells are among those of the chain
 * @outputs: those that text or a LED turns on
 * @max_brightness: the part's, unless the board can dim it further
 * @brightness: 0 to that
 * @mode: as asked for
 * @want: the registers that would show all the above; the protocol gives them meaning
 * @have: the registers as last sent
 * @stale: bit n is set if the chip may not hold @have[n]
 * @aged: bit n is set if the refresh under way has yet to restate @have[n]
 * @waking: the number of words that must still be sent to be sure that it has left standby
 * @taking_over: it may be lit by an earlier run of the command, so wake it without blanking it
 */
struct tb627xx_chip {
	const struct tb627xx_part *part;
	struct tb627xx_wiring wiring;
	u64 led_mask;
	u64 used;
	u64 leds;
	unsigned int first_cell;
	u64 outputs;
	u8 max_brightness;
	u8 brightness;
	enum tb627xx_mode mode;
	u16 want[TB627XX_NUM_REGS];
	u16 have[TB627XX_NUM_REGS];
	u8 stale;
	u8 aged;
	u8 waking;
	bool taking_over;
};

/**
 * struct tb627xx_chain - the chips on one bus
 * @chips: nearest the host first
 * @num_chips: at least 1
 * @reverse: chip 0 is the rightmost, with the points at the bottom
 * @rotated: the display is upside down; all its cells must be digits
 * @asleep: every chip is in standby, whatever its mode
 * @cells: what the chips should show, from left to right;
 *	room for TB627XX_MAX_CELLS a chip
 * @num_cells: how many of those are wired
 * @cell_chips: for each of @cells, the index of its chip
 * @pattern: the test pattern
 * @pattern_cells: as many as @cells; the pattern has those of its line
 * @frame: room for the protocol's chip_bytes a chip; safe for DMA
 */
struct tb627xx_chain {
	struct tb627xx_chip *chips;
	unsigned int num_chips;
	bool reverse;
	bool rotated;
	bool asleep;
	struct tb627xx_cell *cells;
	unsigned int num_cells;
	u8 *cell_chips;
	struct tb627xx_pattern pattern;
	struct tb627xx_cell *pattern_cells;
	u8 *frame;
};

void tb627xx_chip_init(struct tb627xx_chip *chip, const struct tb627xx_part *part);

void tb627xx_chain_init(struct tb627xx_chain *chain);
/* The bits of the outputs for a segment or the colon of a cell, or 0, and their @chip. */
u64 tb627xx_chain_output(const struct tb627xx_chain *chain, unsigned int cell, unsigned int segment,
			 const struct tb627xx_chip **chip);
/* The value of a cell at the last update, with the single LEDs that share its digit. */
u16 tb627xx_chain_shown(const struct tb627xx_chain *chain, unsigned int cell);
/* Marks what the chips may have lost, so that later frames send it again. */
void tb627xx_chain_doubt(struct tb627xx_chain *chain, enum tb627xx_doubt doubt);
/* Sends the fewest frames that bring the chips up to date. */
int tb627xx_chain_update(struct tb627xx_chain *chain, struct tb627xx_bus *bus);

/* Abandons a refresh, which tb627xx_chain_doubt() starts with TB627XX_DOUBT_AGE. */
void tb627xx_chain_stop_refresh(struct tb627xx_chain *chain);
bool tb627xx_chain_refreshing(const struct tb627xx_chain *chain);
/* Sends the next frame of a refresh, if there is one. */
int tb627xx_chain_refresh(struct tb627xx_chain *chain, struct tb627xx_bus *bus);

/* The chip at @place, counted from the left as it is seen. */
static inline struct tb627xx_chip *tb627xx_chain_at(const struct tb627xx_chain *chain,
						    unsigned int place)
{
	bool backwards = chain->reverse != chain->rotated;

	return &chain->chips[backwards ? chain->num_chips - 1 - place : place];
}

/* The mode that the chip is to be in now: its own, unless sleep or a pattern overrides that. */
static inline enum tb627xx_mode tb627xx_chain_mode(const struct tb627xx_chain *chain,
						   const struct tb627xx_chip *chip)
{
	if (chain->asleep)
		return TB627XX_MODE_STANDBY;
	if (!tb627xx_pattern_lights(&chain->pattern, chip))
		return chip->mode;

	return chain->pattern.all_on ? TB627XX_MODE_ALL_ON : TB627XX_MODE_NORMAL;
}

/* Likewise its brightness. */
static inline u8 tb627xx_chain_level(const struct tb627xx_chain *chain,
				     const struct tb627xx_chip *chip)
{
	unsigned int level = chain->pattern.level;

	if (!tb627xx_pattern_lights(&chain->pattern, chip) || level == TB627XX_OWN_LEVEL)
		return chip->brightness;

	return level < chip->max_brightness ? level : chip->max_brightness;
}

#endif /* TB627XX_CHAIN_H */
