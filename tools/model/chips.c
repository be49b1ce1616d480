// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a chip does with a word, and what it then lights
 */

#include "chips.h"

const struct model_traits model_traits[MODEL_PARTS] = {
	[MODEL_TB62785] = { "tb62785" },
	[MODEL_TB62713] = { "tb62713" },
	[MODEL_LTM8522] = { "ltm8522", 34 },
	[MODEL_TB62709] = { "tb62709" },
	[MODEL_LTM8328] = { "ltm8328", 34 },
	[MODEL_MM5450] = { "mm5450", 34 },
	[MODEL_MM5451] = { "mm5451", 35, true },
};

const char *const model_mode_names[MODEL_MODES] = { "blank", "normal", "all-on", "standby" };

/* The segments of the TB62785's decoder, by code. Those past the blank are assumed. */
static const char *const model_decoder[64] = {
	"abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc",
	"abcdefg", "abcdfg", "abcefg", "cdefg", "adef", "bcdeg", "adefg", "aefg",
	"", "bcefg", "bcde", "def", "abefg", "abcfg", "eg", "acdfg",
	"bcdef", "bcdfg", "g",
};

static void model_chip_clear_settings(struct model_chip *chip)
{
	chip->duty = 15;
	chip->decode = true;
	chip->digits = 4;
}

void model_chip_clear(struct model_chip *chip)
{
	model_chip_clear_settings(chip);
	chip->mode = model_has_start_bit(chip->part) ? MODEL_NORMAL : MODEL_BLANK;
	memset(chip->data, chip->part == MODEL_TB62713 ? ' ' : 0, sizeof(chip->data));
	chip->shift = 0;
	chip->latches = 0;
}

static bool model_chip_load(struct model_chip *chip, unsigned int reading, unsigned int reg,
			    u8 value)
{
	bool matrix = chip->part == MODEL_TB62713, resting = chip->mode == MODEL_STANDBY;

	if (reg > (matrix ? 1 : 5) || (!matrix && reg == 1 && (value & ~0x13)))
		return false;
	if (resting && reading & MODEL_LOAD_WAKES)
		chip->mode = chip->before_standby;
	if (resting && !(reading & MODEL_TAKES_LOADS))
		return true;

	if (reg == 0) {
		chip->duty = value % 16;
	} else if (matrix) {
		chip->data[0] = value;
	} else if (reg == 1) {
		chip->decode = value / 16;
		chip->digits = value % 16 + 1;
	} else {
		chip->data[reg - 2] = value;
	}

	return true;
}

bool model_chip_execute(struct model_chip *chip, unsigned int reading, u16 word)
{
	bool awake = chip->mode != MODEL_STANDBY;

	switch (word >> 12) {
	case 0:
		if (awake || reading & MODEL_BLANK_WAKES)
			chip->mode = MODEL_BLANK;
		return true;
	case 1:
		chip->mode = MODEL_NORMAL;
		return true;
	case 2:
		return model_chip_load(chip, reading, (word >> 8) % 16, word % 256);
	case 3:
		if (awake || reading & MODEL_ALL_ON_WAKES)
			chip->mode = MODEL_ALL_ON;
		return true;
	case 4:
		if (word % 16 == 0) {
			if (awake)
				chip->before_standby = chip->mode;
			chip->mode = MODEL_STANDBY;
			if (!(reading & MODEL_KEEPS_SETTINGS))
				model_chip_clear_settings(chip);
		} else if (word % 16 == 1) {
			model_chip_clear(chip);
			chip->before_standby = MODEL_BLANK;
			if (!awake && !(reading & MODEL_CLEAR_WAKES))
				chip->mode = MODEL_STANDBY;
		}
		return word % 16 <= 1;
	default:
		return false;
	}
}

bool model_chip_shift(struct model_chip *chip, bool bit)
{
	/* Bits enter at the top, so the start bit reaches the bottom on the 36th clock. */
	chip->shift = chip->shift >> 1 | (u64)bit << 35;
	if (!(chip->shift & 1))
		return false;

	chip->latches = (chip->shift >> 1) & ((1ULL << model_traits[chip->part].outputs) - 1);
	chip->shift = 0;

	return true;
}

static u8 model_chip_digit(const struct model_chip *chip, unsigned int digit)
{
	u8 value = chip->data[digit], lit;
	const char *segment;

	if (chip->mode == MODEL_ALL_ON)
		return 0xff;
	if (!chip->decode)
		return value;

	lit = value & 0x40 ? 0x80 : 0;
	for (segment = model_decoder[value % 64]; segment && *segment; segment++)
		lit |= 1 << (*segment - 'a');

	return lit;
}

static struct model_view model_chip_view(const struct model_chip *chip, bool powered)
{
	struct model_view dark = { chip->part, 0, 0, chip->part == MODEL_TB62713 ? ' ' : 0 };
	struct model_view view = { chip->part, chip->duty, 1, 0 };
	unsigned int digit;

	if (!powered || !chip->duty || chip->mode == MODEL_BLANK || chip->mode == MODEL_STANDBY)
		return dark;

	if (model_has_start_bit(chip->part)) {
		view.duty = 16 - chip->dimmed;
		view.lit = chip->latches;
	} else if (chip->part == MODEL_TB62713) {
		view.lit = chip->mode == MODEL_ALL_ON ? MODEL_ALL_DOTS : chip->data[0];
	} else {
		view.scan = chip->digits;
		for (digit = 0; digit < chip->digits; digit++)
			view.lit |= (u64)model_chip_digit(chip, digit) << (8 * digit);
	}

	return view.lit == dark.lit || !view.duty ? dark : view;
}

void model_chip_look(struct model_chip *chip, bool powered)
{
	struct model_view view = model_chip_view(chip, powered);

	if (view.lit != chip->view.lit || view.duty != chip->view.duty ||
	    view.scan != chip->view.scan)
		chip->changes++;
	chip->view = view;
}

void model_format(const struct model_view *view, char *text)
{
	static const char hex[] = "0123456789abcdef";
	bool all = view->part == MODEL_TB62713 && view->lit == MODEL_ALL_DOTS;
	unsigned int bytes = model_has_start_bit(view->part) ? 5 : 4, i;

	if (view->part == MODEL_TB62713)
		bytes = 1;

	for (i = 0; i < 2 * bytes; i++)
		*text++ = (all ? "##" : hex + (view->lit >> (4 * (i ^ 1))) % 16)[0];
	*text = '\0';
}
