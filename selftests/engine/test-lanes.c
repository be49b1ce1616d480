// SPDX-License-Identifier: GPL-2.0-only
/*
 * Several start-bit chips on one CLOCK, while a transfer has failed
 */

#include <errno.h>

#include "ktap.h"
#include "rig.h"

#define FRAME_CLOCKS	40

static void start(void)
{
	enum model_pin own = pick(2) ? MODEL_DATA : MODEL_ENABLE;
	char parts[TB627XX_MAX_LANES + 1] = "";

	for (unsigned int i = 2 + pick(TB627XX_MAX_LANES - 1); i--;)
		parts[i] = own == MODEL_DATA && pick(2) ? '5' : 's';
	rig_build(parts);
	rig_wire_lanes(own);
	rig.chain->reverse = pick(2);
	rig_start();
}

/* Returns a bit for each chip that has changed. */
static unsigned int change_some(void)
{
	unsigned int changed = pick(1 << rig.chain->num_chips);

	for (unsigned int i = 0; i < rig.chain->num_chips; i++)
		if (changed >> i & 1)
			rig.cells[rig.chips[i].first_cell + pick(3)].value ^= 1 + pick(255);

	return changed;
}

static u64 wanted(unsigned int chip)
{
	u64 lit = 0;

	for (unsigned int digit = 0; digit < rig.chips[chip].wiring.digits; digit++)
		lit |= (u64)rig.cells[rig.chips[chip].first_cell + digit].value << (8 * digit);

	return lit;
}

static void expect_right(void)
{
	for (unsigned int i = 0; i < rig.chain->num_chips; i++)
		EXPECT(rig.model.chips[i].view.lit == wanted(i), "chip %u is wrong", i);
}

SEEDED_TEST(a_cut_frame_shows_on_no_other_chip_and_the_next_update_repairs_it, 1000)
{
	bool cut[TB627XX_MAX_LANES];
	unsigned int cuts = 0;

	start();
	if (!change_some())
		return;
	tb627xx_engine_tick(&rig.engine, 0);
	rig.fail_at = 1 + pick(FRAME_CLOCKS * (rig.pins.bus.in_turn ? 3 : 1));
	EXPECT(tb627xx_chain_update(rig.chain, &rig.pins.bus) == (rig.fail_at ? 0 : -EIO),
	       "the error was lost");
	rig.fail_at = 0;

	for (unsigned int i = 0; i < rig.chain->num_chips; i++) {
		cut[i] = rig.model.chips[i].shift;
		cuts += cut[i];
		EXPECT(!rig.model.chips[i].changes || rig.model.chips[i].view.lit == wanted(i),
		       "chip %u shows garbage", i);
	}
	EXPECT(!rig.pins.bus.in_turn || cuts <= 1, "%u chips have the frame of one", cuts);

	rig_update();
	expect_right();
	for (unsigned int i = 0; i < rig.chain->num_chips; i++)
		EXPECT(cut[i] || rig.model.chips[i].changes <= 1, "chip %u flashed", i);
}

TEST_MAIN
