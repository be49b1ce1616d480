// SPDX-License-Identifier: GPL-2.0-only
/*
 * The TB62785, TB62709 and TB62713: their registers, and the planner that orders them
 *
 * A register is kept as the 16-bit word that sets it. No word means "do
 * nothing" (0x0000 blanks the chip), so a chip with nothing to change gets one
 * that restates what it holds.
 *
 * The datasheets do not say whether a chip in standby takes loads, whether it keeps
 * its duty and digit settings, or whether any word but Normal wakes it. The planner
 * counts on none of those.
 */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/types.h>

#include "chain.h"
#include "part.h"

#define TB627XX_WORD_BLANK	0x0000
#define TB627XX_WORD_NORMAL	0x1000
#define TB627XX_WORD_ALL_ON	0x3000
#define TB627XX_WORD_STANDBY	0x4000
#define TB627XX_WORD_DUTY	0x2000
#define TB62713_WORD_CHARACTER	0x2100
#define TB62785_WORD_DIGITS	0x2100	/* and the decoder off */
#define TB62785_WORD_DATA(n)	(0x2200 + ((n) << 8))

/* A register that a chip does not use stays 0, which no load word is. */
enum {
	TB627XX_REG_MODE,
	TB627XX_REG_DUTY,
	TB62713_REG_CHARACTER,
	TB62785_REG_DIGITS = TB62713_REG_CHARACTER,
	TB62785_REG_DATA,
};

/*
 * These leave any chip awake and blank, so that it lights only when every register is right.
 * If Blank wakes the chip, the duty of 0 keeps it dark under Normal. If only Normal does, it
 * shows its old data for that one frame.
 */
static const u16 tb627xx_wake_words[] = {
	TB627XX_WORD_BLANK, TB627XX_WORD_DUTY, TB627XX_WORD_NORMAL, TB627XX_WORD_BLANK,
};

/* The first load register that must be sent, or 0 if there is none. */
static unsigned int tb627xx_next_load(const struct tb627xx_chip *chip)
{
	unsigned int reg;

	for (reg = TB627XX_REG_DUTY; reg < TB627XX_NUM_REGS && chip->want[reg]; reg++)
		if (chip->want[reg] != chip->have[reg] || chip->stale & BIT(reg))
			return reg;

	return 0;
}

static bool tb627xx_toshiba_pending(const struct tb627xx_chip *chip)
{
	u16 mode = chip->want[TB627XX_REG_MODE];

	if (mode != chip->have[TB627XX_REG_MODE] || chip->stale & BIT(TB627XX_REG_MODE))
		return true;

	return mode != TB627XX_WORD_STANDBY && (chip->waking || tb627xx_next_load(chip));
}

static u16 tb627xx_send(struct tb627xx_chip *chip, unsigned int reg, u16 word)
{
	chip->have[reg] = word;
	chip->stale &= ~BIT(reg);

	/* Count a load as refreshed only after the mode: a chip in standby may drop it. */
	if (reg == TB627XX_REG_MODE || !(chip->aged & BIT(TB627XX_REG_MODE)))
		chip->aged &= ~BIT(reg);
	if (word == TB627XX_WORD_STANDBY) {
		chip->aged = 0;
		chip->waking = ARRAY_SIZE(tb627xx_wake_words);
	}

	return word;
}

/* What to restate when nothing has changed: the next of a refresh, or else the duty. */
static unsigned int tb627xx_next_aged(const struct tb627xx_chip *chip)
{
	unsigned int reg;

	for (reg = TB627XX_REG_MODE; reg < TB627XX_NUM_REGS; reg++)
		if (chip->aged & BIT(reg))
			return reg;

	return TB627XX_REG_DUTY;
}

/* Sends the mode that ends a wake. All loads follow it, since standby may have dropped any. */
static u16 tb627xx_end_wake(struct tb627xx_chip *chip, u16 mode)
{
	chip->waking = 0;
	chip->taking_over = false;
	chip->stale = GENMASK(TB627XX_NUM_REGS - 1, 0);

	return tb627xx_send(chip, TB627XX_REG_MODE, mode);
}

static u16 tb627xx_next_wake_word(struct tb627xx_chip *chip)
{
	u16 word = tb627xx_wake_words[ARRAY_SIZE(tb627xx_wake_words) - chip->waking];
	unsigned int reg;

	/* Send the loads before Normal too, or a chip that has just got its power would flash. */
	if (chip->taking_over && chip->want[TB627XX_REG_MODE] == TB627XX_WORD_NORMAL) {
		reg = tb627xx_next_load(chip);

		return reg ? tb627xx_send(chip, reg, chip->want[reg]) :
			     tb627xx_end_wake(chip, TB627XX_WORD_NORMAL);
	}

	return --chip->waking ? word : tb627xx_end_wake(chip, word);
}

static u16 tb627xx_next_word(struct tb627xx_chip *chip)
{
	u16 want = chip->want[TB627XX_REG_MODE], have = chip->have[TB627XX_REG_MODE];
	unsigned int reg;

	if (want == TB627XX_WORD_STANDBY) {
		chip->taking_over = false;
		return tb627xx_send(chip, TB627XX_REG_MODE, want);
	}

	if (chip->waking)
		return tb627xx_next_wake_word(chip);

	/* Go dark before any load shows. */
	if (want == TB627XX_WORD_BLANK && have != want)
		return tb627xx_send(chip, TB627XX_REG_MODE, want);

	/* Restate the mode first: a glitch may have put the chip in standby, which drops loads. */
	if (chip->stale & BIT(TB627XX_REG_MODE))
		return tb627xx_send(chip, TB627XX_REG_MODE, have);

	reg = tb627xx_next_load(chip);
	if (!reg)
		reg = want != have ? TB627XX_REG_MODE : tb627xx_next_aged(chip);

	return tb627xx_send(chip, reg, chip->want[reg]);
}

static size_t tb627xx_toshiba_plan(struct tb627xx_chip *chip, u8 *bytes, bool refresh)
{
	u16 word = tb627xx_next_word(chip);

	bytes[0] = word >> 8;
	bytes[1] = word;

	return sizeof(word);
}

static void tb627xx_toshiba_doubt(struct tb627xx_chip *chip, enum tb627xx_doubt doubt)
{
	unsigned int last = TB627XX_NUM_REGS - 1;

	if (doubt == TB627XX_DOUBT_AGE) {
		while (last && !chip->want[last])
			last--;
		chip->aged = GENMASK(last, 0);
		return;
	}

	chip->stale = GENMASK(last, 0);

	/* Start a wake, or start again one that a failed frame has cut short. */
	chip->taking_over = doubt == TB627XX_DOUBT_TAKEOVER;
	if (doubt != TB627XX_DOUBT_ALL || chip->waking)
		chip->waking = ARRAY_SIZE(tb627xx_wake_words);
}

static const struct tb627xx_protocol tb627xx_toshiba = {
	.max_chips = TB627XX_MAX_CHIPS,
	.chip_bytes = sizeof(u16),
	/* The datasheets' 15 MHz is an absolute maximum, and for one chip. */
	.max_hz = 10000000,
	.default_hz = 1000000,
	.has_load = true,
	.plan = tb627xx_toshiba_plan,
	.pending = tb627xx_toshiba_pending,
	.doubt = tb627xx_toshiba_doubt,
};

static void tb627xx_toshiba_encode(struct tb627xx_chip *chip, enum tb627xx_mode mode, u8 level)
{
	static const u16 words[] = {
		[TB627XX_MODE_NORMAL] = TB627XX_WORD_NORMAL,
		[TB627XX_MODE_BLANK] = TB627XX_WORD_BLANK,
		[TB627XX_MODE_ALL_ON] = TB627XX_WORD_ALL_ON,
		[TB627XX_MODE_STANDBY] = TB627XX_WORD_STANDBY,
	};

	chip->want[TB627XX_REG_MODE] = words[mode];
	chip->want[TB627XX_REG_DUTY] = TB627XX_WORD_DUTY | level;
}

static void tb62785_encode(struct tb627xx_chip *chip, enum tb627xx_mode mode, u8 level)
{
	u64 outputs = chip->outputs;
	unsigned int digit = 0;

	tb627xx_toshiba_encode(chip, mode, level);

	/* Scan up to the last digit that has text or a LED; the chip scans at least one. */
	do {
		chip->want[TB62785_REG_DIGITS] = TB62785_WORD_DIGITS | digit;
		chip->want[TB62785_REG_DATA + digit] = TB62785_WORD_DATA(digit) | (u8)outputs;
		outputs >>= TB627XX_SEGMENTS;
		digit++;
	} while (chip->used >> (digit * TB627XX_SEGMENTS));
}

static void tb62713_encode(struct tb627xx_chip *chip, enum tb627xx_mode mode, u8 level)
{
	tb627xx_toshiba_encode(chip, mode, level);
	chip->want[TB62713_REG_CHARACTER] = TB62713_WORD_CHARACTER | chip->outputs;
}

#define TB62785_ALIKE(_name) {				\
	.name = #_name,					\
	.compatible = "toshiba," #_name,		\
	.protocol = &tb627xx_toshiba,			\
	.cells = 4,					\
	.seg7 = true,					\
	.rewirable = true,				\
	.outputs = 32,					\
	.max_brightness = TB627XX_MAX_BRIGHTNESS,	\
	.encode = tb62785_encode,			\
}

const struct tb627xx_part tb627xx_tb62785 = TB62785_ALIKE(tb62785);
EXPORT_SYMBOL_NS_GPL(tb627xx_tb62785, "TB627XX");

const struct tb627xx_part tb627xx_tb62709 = TB62785_ALIKE(tb62709);
EXPORT_SYMBOL_NS_GPL(tb627xx_tb62709, "TB627XX");

const struct tb627xx_part tb627xx_tb62713 = {
	.name = "tb62713",
	.compatible = "toshiba,tb62713",
	.protocol = &tb627xx_toshiba,
	.cells = 1,
	.max_brightness = TB627XX_MAX_BRIGHTNESS,
	.encode = tb62713_encode,
};
EXPORT_SYMBOL_NS_GPL(tb627xx_tb62713, "TB627XX");
