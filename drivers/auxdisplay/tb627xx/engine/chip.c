// SPDX-License-Identifier: GPL-2.0-only
/*
 * From one chip's cells to its outputs, through the board's wiring
 */

#include <linux/bits.h>
#include <linux/types.h>

#include "chain.h"
#include "part.h"

const struct tb627xx_part *const tb627xx_parts[] = {
	&tb627xx_tb62785,
	&tb627xx_tb62713,
	&tb627xx_ltm8522,
	NULL
};

const char *const tb627xx_mode_names[TB627XX_NUM_MODES] = {
	[TB627XX_MODE_NORMAL] = "normal",
	[TB627XX_MODE_BLANK] = "blank",
	[TB627XX_MODE_ALL_ON] = "all-on",
	[TB627XX_MODE_STANDBY] = "standby",
};

void tb627xx_chip_init(struct tb627xx_chip *chip, const struct tb627xx_part *part)
{
	*chip = (struct tb627xx_chip){
		.part = part,
		.wiring = { .digits = part->cells, .segment_map = { 0, 1, 2, 3, 4, 5, 6, 7 } },
		.brightness = part->max_brightness,
	};
}

bool tb627xx_segment_map_valid(const u32 *map)
{
	unsigned int seen = 0, i;

	for (i = 0; i < TB627XX_SEGMENTS; i++) {
		if (map[i] >= TB627XX_SEGMENTS || seen & BIT(map[i]))
			return false;
		seen |= BIT(map[i]);
	}

	return true;
}

u64 tb627xx_chip_output(const struct tb627xx_chip *chip, unsigned int cell, unsigned int segment)
{
	const struct tb627xx_wiring *wiring = &chip->wiring;
	unsigned int digit = wiring->reverse_digits ? wiring->digits - 1 - cell : cell;

	return BIT_ULL(digit * TB627XX_SEGMENTS + wiring->segment_map[segment]);
}
