// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which output drives which segment
 */

#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/string.h>
#include <linux/types.h>

#include "wiring.h"

void tb627xx_shorthand_init(struct tb627xx_shorthand *shorthand, const struct tb627xx_part *part)
{
	*shorthand = (struct tb627xx_shorthand){
		.digits = part->cells,
		.order = { 0, 1, 2, 3, 4 },
		.segment_map = { 0, 1, 2, 3, 4, 5, 6, 7 },
	};
}

bool tb627xx_all_differ(const u32 *values, unsigned int count, unsigned int limit)
{
	unsigned int seen = 0, i;

	for (i = 0; i < count; i++) {
		if (values[i] >= limit || seen & BIT(values[i]))
			return false;
		seen |= BIT(values[i]);
	}

	return true;
}

void tb627xx_wiring_expand(struct tb627xx_wiring *wiring, const struct tb627xx_shorthand *shorthand)
{
	unsigned int digits = shorthand->digits, size = tb627xx_group_size(digits);
	unsigned int digit, segment;

	memset(wiring, TB627XX_NO_OUTPUT, sizeof(*wiring));
	wiring->digits = digits;
	for (digit = 0; digit < digits; digit++) {
		u32 group = shorthand->order[shorthand->reverse ? digits - 1 - digit : digit];
		u8 *outputs = wiring->outputs[digit];

		for (segment = 0; segment < size; segment++)
			outputs[segment] = group * size + shorthand->segment_map[segment];
		if (shorthand->colon == digit + 1)
			outputs[TB627XX_COLON] = outputs[TB627XX_POINT];
		if (shorthand->colon)
			outputs[TB627XX_POINT] = TB627XX_NO_OUTPUT;
	}
}

const char *tb627xx_wiring_check(const struct tb627xx_wiring *wiring,
				 const struct tb627xx_part *part, unsigned int *output)
{
	unsigned int digit, segment;
	u64 used = 0;

	for (digit = 0; digit < wiring->digits; digit++) {
		for (segment = 0; segment < TB627XX_DIGIT_OUTPUTS; segment++) {
			*output = wiring->outputs[digit][segment];
			if (segment >= TB627XX_POINT && *output == TB627XX_NO_OUTPUT)
				continue;
			if (*output >= part->outputs)
				return "is out of range";
			if (used & BIT_ULL(*output))
				return "is used twice";
			used |= BIT_ULL(*output);
		}
	}

	return NULL;
}

u64 tb627xx_wiring_bits(const struct tb627xx_wiring *wiring, bool rotated, unsigned int digit,
			u16 value)
{
	const u8 *output = wiring->outputs[rotated ? wiring->digits - 1 - digit : digit];
	unsigned long left;
	u64 bits = 0;

	if (rotated)
		value = tb627xx_rotate_value(value);
	/* A colon lights its second dot too. */
	value |= (value & TB627XX_SEG_COLON) << 1;

	for (left = value; left; left &= left - 1)
		if (output[__ffs(left)] != TB627XX_NO_OUTPUT)
			bits |= BIT_ULL(output[__ffs(left)]);

	return bits;
}

u64 tb627xx_wiring_mask(const struct tb627xx_wiring *wiring)
{
	unsigned int digit;
	u64 mask = 0;

	for (digit = 0; digit < wiring->digits; digit++)
		mask |= tb627xx_wiring_bits(wiring, false, digit, 0xff | TB627XX_SEG_COLON);

	return mask;
}
