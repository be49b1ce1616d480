// SPDX-License-Identifier: GPL-2.0-only
/*
 * The start-bit protocol of the MM5450, and of the modules that are built on it
 *
 * A frame is a 1 and 35 data bits, and the 36th clock latches it. There are no
 * modes and no dimming, so those are made of lit and dark outputs. The
 * "registers" are the bytes of the frame, which ends in zeros.
 *
 * Each chip has a lane of the bus. All chips are marked stale together, so all or none
 * of the lanes start with a flush, and their frames have one length. A frame that only
 * changes outputs does not count as a refresh, since it may go to some lanes only.
 */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/string.h>
#include <linux/types.h>

#include "chain.h"
#include "part.h"

#define TB627XX_FRAME_BYTES	5
#define TB627XX_START_BIT	0x80

static bool tb627xx_startbit_pending(const struct tb627xx_chip *chip)
{
	return chip->stale || memcmp(chip->want, chip->have, sizeof(chip->want)) != 0;
}

static size_t tb627xx_startbit_plan(struct tb627xx_chip *chip, u8 *bytes, bool refresh)
{
	size_t flush = chip->stale || refresh ? TB627XX_FRAME_BYTES : 0;
	unsigned int i;

	/*
	 * Flush with zeros, since only clocks can end a frame that was cut. A
	 * chip in step ignores them; one that is not latches garbage, so the
	 * good frame follows in the same transfer.
	 */
	memset(bytes, 0, flush);
	for (i = 0; i < TB627XX_FRAME_BYTES; i++)
		bytes[flush + i] = chip->want[i];

	memcpy(chip->have, chip->want, sizeof(chip->have));
	chip->stale = 0;
	if (flush)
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
	.max_chips = TB627XX_MAX_LANES,
	.chip_bytes = 2 * TB627XX_FRAME_BYTES,
	.max_hz = 500000,
	.default_hz = 500000,
	.plan = tb627xx_startbit_plan,
	.pending = tb627xx_startbit_pending,
	.doubt = tb627xx_startbit_doubt,
};

static u64 tb627xx_startbit_outputs(const struct tb627xx_chip *chip, enum tb627xx_mode mode)
{
	/* A spare pin that is not a LED may drive anything, so it stays off. */
	if (mode == TB627XX_MODE_ALL_ON)
		return chip->used;

	return mode == TB627XX_MODE_NORMAL ? chip->outputs : 0;
}

static void tb627xx_startbit_encode(struct tb627xx_chip *chip, enum tb627xx_mode mode, u8 level)
{
	u64 outputs = level ? tb627xx_startbit_outputs(chip, mode) : 0;
	unsigned int bit;

	memset(chip->want, 0, sizeof(chip->want));
	chip->want[0] = TB627XX_START_BIT;
	for (bit = 1; bit <= chip->part->outputs; bit++)
		if (outputs & BIT_ULL(bit - 1))
			chip->want[bit / 8] |= TB627XX_START_BIT >> (bit % 8);
}

#define TB627XX_STARTBIT(_vendor, _name, ...) {		\
	.name = #_name,					\
	.compatible = #_vendor "," #_name,		\
	.protocol = &tb627xx_startbit_protocol,		\
	.seg7 = true,					\
	.max_brightness = 1,				\
	.encode = tb627xx_startbit_encode,		\
	__VA_ARGS__					\
}

const struct tb627xx_part tb627xx_ltm8328 =
	TB627XX_STARTBIT(liteon, ltm8328, .cells = 4, .outputs = 34,
			 .leds = BIT_ULL(32) | BIT_ULL(33));
EXPORT_SYMBOL_NS_GPL(tb627xx_ltm8328, "TB627XX");

const struct tb627xx_part tb627xx_ltm8522 =
	TB627XX_STARTBIT(liteon, ltm8522, .cells = 3, .outputs = 34);
EXPORT_SYMBOL_NS_GPL(tb627xx_ltm8522, "TB627XX");

const struct tb627xx_part tb627xx_mm5450 =
	TB627XX_STARTBIT(microchip, mm5450, .cells = 4, .outputs = 34, .rewirable = true);
EXPORT_SYMBOL_NS_GPL(tb627xx_mm5450, "TB627XX");

const struct tb627xx_part tb627xx_mm5451 =
	TB627XX_STARTBIT(microchip, mm5451, .cells = 4, .outputs = 35, .rewirable = true,
			 .ungated = true);
EXPORT_SYMBOL_NS_GPL(tb627xx_mm5451, "TB627XX");
