/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The random steps. Any 32 bits are one, so that a run can be cut down, replayed and fuzzed.
 */
#ifndef STEPS_H
#define STEPS_H

#include "rules.h"

enum step_kind {
	/* Of a line */
	STEP_MESSAGE,
	STEP_SEGMENTS,
	STEP_PATTERN,	/* at the level in value; with an ms of 0, its end */
	STEP_NOTICE,	/* for its ms if its value is 1, and else for the line's time */
	STEP_EXPIRE,
	STEP_STYLE,
	STEP_MODE,
	STEP_BRIGHTNESS,
	/* Of the chain */
	STEP_LED,
	STEP_REFRESH,
	STEP_SCRAMBLE,
	STEP_BROWN_OUT,
	STEP_SLEEP,
	STEP_WAIT,	/* with each wake-up on time */
	STEP_REBIND,
	/* These have no form in sysfs. */
	STEP_ONCE,
	STEP_HALT,
	STEP_LEAVE,
	STEP_BLINK,
	STEP_FAIL,
	STEP_WAKE,	/* one wake-up, which may be late */
	STEP_STALL,	/* time passes with none */
};

struct step {
	enum step_kind kind;
	unsigned int target;	/* a line, a LED or a chip */
	unsigned int value, ms;
	u64 ns;
	char text[RULES_TEXT + 1];
	struct tb627xx_style style;
	/* What the text of STEP_SEGMENTS or STEP_PATTERN means, unless it must be refused */
	u16 cells[RULES_TEXT];
	unsigned int num_cells;
	bool all_on, refused;
};

/* With @unit_ms, every time is a small multiple of that, or 0. */
void step_decode(struct step *step, u32 code, unsigned int unit_ms);
void step_print(const struct step *step);
/* Tells the rules, if it is a write or a glitch. The caller does the rest. */
void step_apply(const struct step *step);

#endif /* STEPS_H */
