/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The driver's pure files, wired to the model by pins that take no time
 */
#ifndef RIG_H
#define RIG_H

#include "../../tools/model/model.h"
#include "engine/bitbang.h"
#include "engine/text.h"

struct rig {
	struct tb627xx_chip chips[TB627XX_MAX_CHIPS];
	struct tb627xx_cell cells[TB627XX_MAX_CHIPS * TB627XX_MAX_CELLS];
	u8 frame[2 * TB627XX_MAX_CHIPS];
	u8 glyphs[TB627XX_MAX_MESSAGE];
	struct tb627xx_chain chain;
	struct tb627xx_window window;
	struct tb627xx_bitbang pins;
	struct model model;
	u64 now;
	/* If not 0, the rising clock edge that fails, counted from 1. */
	unsigned int fail_at;
};

extern struct rig rig;

/* A letter a chip: d for a TB62785, m for a TB62713, s for the start-bit module. */
void rig_build(const char *parts);
/* One to @most Toshiba chips, with random parts and wiring. */
void rig_build_random(unsigned int most);
/* Sends the first update, and starts the model's counts from there. */
void rig_start(void);
/* These return the number of frames, and expect no fault. */
unsigned int rig_update(void);
unsigned int rig_show(const char *text);
/* The cells that a person in front of the model's chips sees, as hex, from the left. */
const char *rig_seen(void);

#endif /* RIG_H */
