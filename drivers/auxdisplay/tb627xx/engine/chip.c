// SPDX-License-Identifier: GPL-2.0-only
/*
 * The list of parts, and a chip's default settings
 */

#include <linux/types.h>

#include "chain.h"
#include "part.h"

const struct tb627xx_part *const tb627xx_parts[] = { TB627XX_EACH_PART(&TB627XX_PART), NULL };

const char *const tb627xx_mode_names[TB627XX_NUM_MODES] = {
	[TB627XX_MODE_NORMAL] = "normal",
	[TB627XX_MODE_BLANK] = "blank",
	[TB627XX_MODE_ALL_ON] = "all-on",
	[TB627XX_MODE_STANDBY] = "standby",
};

void tb627xx_chip_init(struct tb627xx_chip *chip, const struct tb627xx_part *part)
{
	struct tb627xx_shorthand usual;

	*chip = (struct tb627xx_chip){
		.part = part,
		.max_brightness = part->max_brightness,
		.brightness = part->max_brightness,
	};
	tb627xx_shorthand_init(&usual, part);
	tb627xx_wiring_expand(&chip->wiring, &usual);
}
