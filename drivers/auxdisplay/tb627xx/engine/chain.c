// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the cells of a chain to frames on its bus
 *
 * Every frame carries something for every chip, and each chip's planner picks
 * its own register. An update so costs as many frames as its busiest chip has
 * changes, which is the least that whole frames allow.
 *
 * Upside down, a digit's point is at its top left. So there a cell's point is lit
 * by the digit after it, which may be on the next chip, and the last cell has none.
 * The same goes for a colon.
 */

#include <linux/bits.h>
#include <linux/types.h>

#include "bus.h"
#include "chain.h"
#include "part.h"

static void tb627xx_chain_add_cell(struct tb627xx_chain *chain, const struct tb627xx_chip *chip,
				   unsigned int digit)
{
	struct tb627xx_cell *cell = &chain->cells[chain->num_cells];
	const struct tb627xx_wiring *wiring = &chip->wiring;
	u64 point = tb627xx_wiring_bits(wiring, chain->rotated, digit, TB627XX_SEG_POINT);

	chain->cell_chips[chain->num_cells++] = chip - chain->chips;
	*cell = (struct tb627xx_cell){ .seg7 = chip->part->seg7, .pointless = true };
	tb627xx_cell_blank(cell);

	if (chain->rotated && cell == chain->cells)
		return;

	cell -= chain->rotated;
	cell->pointless = !(point & ~chip->led_mask);
	cell->led_point = point & chip->led_mask;
	cell->colon = tb627xx_wiring_bits(wiring, chain->rotated, digit, TB627XX_SEG_COLON);
}

void tb627xx_chain_init(struct tb627xx_chain *chain)
{
	unsigned int place, digit;

	chain->num_cells = 0;
	for (place = 0; place < chain->num_chips; place++) {
		struct tb627xx_chip *chip = tb627xx_chain_at(chain, place);

		chip->used = tb627xx_wiring_mask(&chip->wiring) | chip->led_mask;
		chip->first_cell = chain->num_cells;
		for (digit = 0; digit < chip->wiring.digits; digit++)
			tb627xx_chain_add_cell(chain, chip, digit);
	}

	tb627xx_chain_doubt(chain, TB627XX_DOUBT_RESET);
}

u64 tb627xx_chain_output(const struct tb627xx_chain *chain, unsigned int cell, unsigned int segment,
			 const struct tb627xx_chip **chip)
{
	*chip = chain->chips;
	cell += chain->rotated && segment >= TB627XX_POINT;
	if (cell == chain->num_cells)
		return 0;

	*chip += chain->cell_chips[cell];

	return tb627xx_wiring_bits(&(*chip)->wiring, chain->rotated, cell - (*chip)->first_cell,
				   BIT(segment));
}

u16 tb627xx_chain_shown(const struct tb627xx_chain *chain, unsigned int cell)
{
	const struct tb627xx_chip *chip;
	unsigned int segment;
	u16 value = 0;

	for (segment = 0; segment <= TB627XX_COLON; segment++) {
		u64 output = tb627xx_chain_output(chain, cell, segment, &chip);

		if (chip->outputs & output)
			value |= BIT(segment);
	}

	return value;
}

void tb627xx_chain_doubt(struct tb627xx_chain *chain, enum tb627xx_doubt doubt)
{
	unsigned int i;

	tb627xx_chain_stop_refresh(chain);
	for (i = 0; i < chain->num_chips; i++)
		chain->chips[i].part->protocol->doubt(&chain->chips[i], doubt);
}

static void tb627xx_chain_encode(const struct tb627xx_chain *chain, struct tb627xx_chip *chip)
{
	const struct tb627xx_cell *cell = chain->cells + chip->first_cell;
	unsigned int digit;
	u64 outputs = 0;

	for (digit = 0; digit < chip->wiring.digits; digit++, cell++) {
		u16 value = cell->value;

		if (chain->rotated)
			value = (value & ~TB627XX_SEG_MARKS) |
				(cell != chain->cells ? cell[-1].value & TB627XX_SEG_MARKS : 0);

		outputs |= tb627xx_wiring_bits(&chip->wiring, chain->rotated, digit, value);
	}

	chip->outputs = (outputs & ~chip->led_mask) | chip->leds;
	chip->part->encode(chip, tb627xx_chain_mode(chain, chip), tb627xx_chain_level(chain, chip));
}

/* Returns a bit for each lane that needs a frame. */
static unsigned int tb627xx_chain_pending(const struct tb627xx_chain *chain,
					  const struct tb627xx_bus *bus)
{
	unsigned int lanes = 0, i;

	for (i = 0; i < chain->num_chips; i++) {
		if (!chain->chips[i].part->protocol->pending(&chain->chips[i]))
			continue;
		if (bus->lanes == 1)
			return TB627XX_EVERY_LANE;

		lanes |= BIT(i);
	}

	return lanes;
}

static int tb627xx_chain_send_frame(struct tb627xx_chain *chain, struct tb627xx_bus *bus,
				    unsigned int lanes, bool refresh)
{
	const struct tb627xx_protocol *protocol = chain->chips[0].part->protocol;
	size_t len = 0;
	unsigned int i;
	int ret;

	/* Plan the farthest chip first, since the first word is shifted through to it. */
	for (i = chain->num_chips; i--;)
		len += protocol->plan(&chain->chips[i], chain->frame + len, refresh);

	ret = bus->transfer(bus, chain->frame, NULL, len / bus->lanes, lanes);
	if (ret)
		tb627xx_chain_doubt(chain, TB627XX_DOUBT_ALL);

	return ret;
}

int tb627xx_chain_update(struct tb627xx_chain *chain, struct tb627xx_bus *bus)
{
	unsigned int lanes, i;
	int ret = 0;

	for (i = 0; i < chain->num_chips; i++)
		tb627xx_chain_encode(chain, &chain->chips[i]);

	while (!ret && (lanes = tb627xx_chain_pending(chain, bus)))
		ret = tb627xx_chain_send_frame(chain, bus, lanes, false);

	return ret;
}

bool tb627xx_chain_refreshing(const struct tb627xx_chain *chain)
{
	unsigned int i;

	for (i = 0; i < chain->num_chips; i++)
		if (chain->chips[i].aged)
			return true;

	return false;
}

void tb627xx_chain_stop_refresh(struct tb627xx_chain *chain)
{
	unsigned int i;

	for (i = 0; i < chain->num_chips; i++)
		chain->chips[i].aged = 0;
}

int tb627xx_chain_refresh(struct tb627xx_chain *chain, struct tb627xx_bus *bus)
{
	if (!tb627xx_chain_refreshing(chain))
		return 0;

	return tb627xx_chain_send_frame(chain, bus, TB627XX_EVERY_LANE, true);
}
