/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The engine, wired to the model by pins that take no time
 */
#ifndef RIG_H
#define RIG_H

#include "../../tools/model/model.h"
#include "engine/bitbang.h"
#include "engine/engine.h"
#include "engine/text.h"

#define MS		TB627XX_NS_PER_MS
#define RIG_TEXTS	512
#define RIG_LEDS	6

struct rig {
	struct tb627xx_chip chips[TB627XX_MAX_CHIPS];
	u8 frame[2 * TB627XX_MAX_CHIPS];
	struct tb627xx_led leds[RIG_LEDS];
	struct tb627xx_engine engine;
	/* The engine's, its line for the whole chain, and that line's own cells. */
	struct tb627xx_chain *chain;
	struct tb627xx_line *line;
	struct tb627xx_cell *cells;
	/* The made-up clock, and when the engine has asked to be called. */
	u64 time;
	u64 due;
	struct tb627xx_bitbang pins;
	struct model model;
	u64 now;	/* on the pins */
	/* If not 0, the rising clock edge that fails, counted from 1. */
	unsigned int fail_at;
};

extern struct rig rig;

/*
 * A letter a chip: d for a TB62785, m for a TB62713, s for an LTM-8522 and 5 for an MM5451,
 * or one from rig_any_part().
 */
void rig_build(const char *parts);
/* The letter of any part of parts.h that can share a chain with that one, if it is not 0. */
char rig_any_part(char beside);
/* Gives start-bit chips a MODEL_DATA each, as they have at first, or a MODEL_ENABLE each. */
void rig_wire_lanes(enum model_pin own);
/* Any parts, lanes, wiring, rotation, zones and single LEDs. */
void rig_build_any(void);
/* Describes the board in diagnostics. */
void rig_print(void);
/* The numbers below @count, in any order. */
void rig_shuffle(u32 *values, unsigned int count);
/* Any of so many outputs to any segment, with or without points and colons. */
void rig_wire_wildly(struct tb627xx_wiring *wiring, unsigned int outputs);
/* Starts the engine without refreshes, and sends nothing. */
void rig_init(void);
/* Also sends the first update, and starts the model's counts from there. */
void rig_start(void);
/* These send what has changed, and expect no fault. */
void rig_update(void);
void rig_show(const char *text);
/* Moves the clock on to when the engine has asked to be called. */
void rig_wake(void);
/* The glyphs of @text. The last RIG_TEXTS stay. */
const u8 *rig_glyphs(const char *text, size_t *len);
/* What is seen of one digit when those outputs are @lit. Upside down, its marks are before it. */
u16 rig_look(u64 lit, const struct tb627xx_wiring *wiring, bool rotated, unsigned int place);
/* The cells that a person in front of the model's chips sees, as hex, from the left. */
const char *rig_seen(void);

#endif /* RIG_H */
