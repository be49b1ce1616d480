/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TB627XX_WIRING_H
#define TB627XX_WIRING_H

#include <linux/types.h>

#include "cell.h"
#include "part.h"

/* The most digits on any chip */
#define TB627XX_MAX_CELLS	5
#define TB627XX_NO_OUTPUT	0xff
#define TB627XX_COLON_DOTS	2
#define TB627XX_DIGIT_OUTPUTS	(TB627XX_SEGMENTS + TB627XX_COLON_DOTS)

/**
 * struct tb627xx_wiring - how a board connects digits to a chip
 * @digits: how many
 * @outputs: for each, from the left with its point at the bottom, the outputs that
 *	drive a to g, the point and the colon. Only a to g cannot have TB627XX_NO_OUTPUT.
 */
struct tb627xx_wiring {
	u8 digits;
	u8 outputs[TB627XX_MAX_CELLS][TB627XX_DIGIT_OUTPUTS];
};

/**
 * struct tb627xx_shorthand - a wiring in which each digit has a group of outputs, all alike
 * @digits: how many. A group is eight outputs, or for five digits seven and no point.
 * @order: the group of each digit, from the left
 * @reverse: @order counts from the right
 * @segment_map: which output of its group drives each of a to g and the point
 * @colon: if not 0, no digit has a point, and the point's output of this digit, counted
 *	from 1 at the left, drives a colon
 */
struct tb627xx_shorthand {
	u32 digits;
	u32 order[TB627XX_MAX_CELLS];
	bool reverse;
	u32 segment_map[TB627XX_SEGMENTS];
	u32 colon;
};

static inline unsigned int tb627xx_max_digits(const struct tb627xx_part *part)
{
	return part->outputs / TB627XX_POINT;
}

static inline unsigned int tb627xx_group_size(unsigned int digits)
{
	return digits < TB627XX_MAX_CELLS ? TB627XX_SEGMENTS : TB627XX_POINT;
}

/* The highest value of a shorthand's @colon. Five digits have no output to spare for one. */
static inline unsigned int tb627xx_max_colon(unsigned int digits)
{
	return digits < TB627XX_MAX_CELLS ? digits : 0;
}

void tb627xx_shorthand_init(struct tb627xx_shorthand *shorthand, const struct tb627xx_part *part);
/* Whether the @count @values are all different, and below @limit. */
bool tb627xx_all_differ(const u32 *values, unsigned int count, unsigned int limit);
/* The order and the map must each have passed tb627xx_all_differ(). */
void tb627xx_wiring_expand(struct tb627xx_wiring *wiring,
			   const struct tb627xx_shorthand *shorthand);

/* Returns NULL, or what is wrong with the output that it puts in @output. */
const char *tb627xx_wiring_check(const struct tb627xx_wiring *wiring,
				 const struct tb627xx_part *part, unsigned int *output);
/* The bits of all its outputs. */
u64 tb627xx_wiring_mask(const struct tb627xx_wiring *wiring);
/*
 * The bits of the outputs that light those segments of a digit, as they are seen.
 * On a @rotated display the point and the colon are those at the digit's left.
 */
u64 tb627xx_wiring_bits(const struct tb627xx_wiring *wiring, bool rotated, unsigned int digit,
			u16 value);

/* Where segments are when their digit is upside down: a, b and c swap with d, e and f. */
static inline u16 tb627xx_rotate_value(u16 value)
{
	return (value & ~0x3f) | (value & 0x07) << 3 | (value & 0x38) >> 3;
}

#endif /* TB627XX_WIRING_H */
