// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Lite-On LTM-8522: three digits and ten spare pins behind a start bit
 *
 * A frame is a 1 and 35 data bits, and the 36th clock latches it. The module
 * has no modes and no dimming, so those are made of lit and dark outputs. Its
 * "registers" are the bytes of the frame, which ends in zeros.
 */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/string.h>
#include <linux/types.h>

#include "chain.h"
#include "part.h"

#define LTM8522_DIGITS		3
#define LTM8522_OUTPUTS		34
#define TB627XX_FRAME_BYTES	5
#define TB627XX_START_BIT	0x80

static bool tb627xx_startbit_pending(const struct tb627xx_chip *chip)
{
	return chip->stale || memcmp(chip->want, chip->have, sizeof(chip->want)) != 0;
}

static size_t tb627xx_startbit_plan(struct tb627xx_chip *chip, u8 *bytes)
{
	size_t flush = chip->stale || chip->aged ? TB627XX_FRAME_BYTES : 0;
	unsigned int i;

	/*
	 * Only clocks can end a frame that was cut. A module in step ignores
	 * these zeros; one that is not latches garbage, so the good frame
	 * follows in the same transfer.
	 */
	memset(bytes, 0, flush);
	for (i = 0; i < TB627XX_FRAME_BYTES; i++)
		bytes[flush + i] = chip->want[i];

	memcpy(chip->have, chip->want, sizeof(chip->have));
	chip->stale = 0;
	chip->aged = 0;

	return flush + TB627XX_FRAME_BYTES;
}

static void tb627xx_startbit_doubt(struct tb627xx_chip *chip, enum tb627xx_doubt doubt)
{
	if (doubt == TB627XX_DOUBT_AGE)
		chip->aged = GENMASK(TB627XX_FRAME_BYTES - 1, 0);
	else
		chip->stale = GENMASK(TB627XX_FRAME_BYTES - 1, 0);
}

static const struct tb627xx_protocol tb627xx_startbit_protocol = {
	.max_chips = 1,
	.chip_bytes = 2 * TB627XX_FRAME_BYTES,
	.max_hz = 500000,
	.default_hz = 500000,
	.plan = tb627xx_startbit_plan,
	.pending = tb627xx_startbit_pending,
	.doubt = tb627xx_startbit_doubt,
};

static u64 tb627xx_startbit_outputs(const struct tb627xx_chip *chip)
{
	if (!chip->brightness)
		return 0;
	/* A spare pin that is not a LED may drive anything, so it stays off. */
	if (chip->mode == TB627XX_MODE_ALL_ON)
		return GENMASK(LTM8522_DIGITS * TB627XX_SEGMENTS - 1, 0) | chip->led_mask;

	return chip->mode == TB627XX_MODE_NORMAL ? chip->outputs : 0;
}

static void tb627xx_startbit_encode(struct tb627xx_chip *chip, bool asleep)
{
	u64 outputs = asleep ? 0 : tb627xx_startbit_outputs(chip);
	unsigned int bit;

	memset(chip->want, 0, sizeof(chip->want));
	chip->want[0] = TB627XX_START_BIT;
	for (bit = 1; bit <= LTM8522_OUTPUTS; bit++)
		if (outputs & BIT_ULL(bit - 1))
			chip->want[bit / 8] |= TB627XX_START_BIT >> (bit % 8);
}

const struct tb627xx_part tb627xx_ltm8522 = {
	.name = "ltm8522",
	.compatible = "liteon,ltm8522",
	.protocol = &tb627xx_startbit_protocol,
	.cells = LTM8522_DIGITS,
	.seg7 = true,
	.outputs = LTM8522_OUTPUTS,
	.max_brightness = 1,
	.encode = tb627xx_startbit_encode,
};
EXPORT_SYMBOL_NS_GPL(tb627xx_ltm8522, "TB627XX");
