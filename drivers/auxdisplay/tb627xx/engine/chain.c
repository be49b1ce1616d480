// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the cells of a chain to frames on its bus
 *
 * Every frame carries something for every chip, and each chip's planner picks
 * its own register. An update so costs as many frames as its busiest chip has
 * changes, which is the least that whole frames allow.
 */

#include <linux/string.h>
#include <linux/types.h>

#include "bus.h"
#include "chain.h"
#include "part.h"

void tb627xx_chain_init(struct tb627xx_chain *chain)
{
	unsigned int place, i;

	chain->num_cells = 0;
	for (place = 0; place < chain->num_chips; place++) {
		struct tb627xx_chip *chip = tb627xx_chain_at(chain, place);
		bool seg7 = chip->part->seg7;

		chip->first_cell = chain->num_cells;
		for (i = 0; i < chip->wiring.digits; i++) {
			chip->cells[i] = (struct tb627xx_cell){ seg7 ? 0 : ' ', seg7 };
			chain->cells[chain->num_cells++] = chip->cells[i];
		}
	}

	tb627xx_chain_doubt(chain, TB627XX_DOUBT_RESET);
}

void tb627xx_chain_doubt(struct tb627xx_chain *chain, enum tb627xx_doubt doubt)
{
	unsigned int i;

	for (i = 0; i < chain->num_chips; i++)
		chain->chips[i].part->protocol->doubt(&chain->chips[i], doubt);
}

static void tb627xx_chain_encode(struct tb627xx_chain *chain)
{
	unsigned int i;

	for (i = 0; i < chain->num_chips; i++) {
		struct tb627xx_chip *chip = &chain->chips[i];

		if (!chip->taken)
			memcpy(chip->cells, chain->cells + chip->first_cell,
			       chip->wiring.digits * sizeof(*chip->cells));
		chip->part->encode(chip, chain->asleep);
	}
}

/* Returns the length of the next frame, or 0 if no chip needs one. */
static size_t tb627xx_chain_plan(struct tb627xx_chain *chain)
{
	const struct tb627xx_protocol *protocol = chain->chips[0].part->protocol;
	bool pending = false;
	size_t len = 0;
	unsigned int i;

	for (i = 0; i < chain->num_chips && !pending; i++)
		pending = protocol->pending(&chain->chips[i]);
	if (!pending)
		return 0;

	/* What goes out first is shifted through to the farthest chip. */
	for (i = chain->num_chips; i--;)
		len += protocol->plan(&chain->chips[i], chain->frame + len);

	return len;
}

int tb627xx_chain_update(struct tb627xx_chain *chain, struct tb627xx_bus *bus)
{
	size_t len;
	int ret;

	tb627xx_chain_encode(chain);

	while ((len = tb627xx_chain_plan(chain))) {
		ret = bus->transfer(bus, chain->frame, NULL, len);
		if (ret) {
			tb627xx_chain_doubt(chain, TB627XX_DOUBT_ALL);
			return ret;
		}
	}

	return 0;
}
