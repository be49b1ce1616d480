// SPDX-License-Identifier: GPL-2.0-only
/*
 * Counting the chips by how long a marker takes to come back
 *
 * The first try is only long enough for the configured chain. From a longer one it reads
 * nothing but old contents, which may be any bits: a neighbour's SPI traffic, or the
 * marker of an earlier count. So no two tries use the same marker.
 */

#include <linux/string.h>
#include <linux/types.h>

#include "bus.h"

#define TB627XX_CHIP_BITS	16
#define TB627XX_MARKER_BITS	(TB627XX_MARKER_BYTES * 8)

/* Mixed into the nonce, so that one that is mostly zeros still makes an irregular marker. */
#define TB627XX_MARKER_PATTERN	0xd36ae19b47c52dULL

static bool tb627xx_bit(const u8 *bytes, int index)
{
	return bytes[index / 8] & (0x80 >> (index % 8));
}

/* Returns the number of chips, or 0 if the marker does not pass through @most or fewer. */
static int tb627xx_count_up_to(struct tb627xx_bus *bus, unsigned int most, u64 marker, u8 *tx,
			       u8 *rx)
{
	int len = TB627XX_COUNT_BYTES_FOR(most), end = len * 8;
	int delay, chips, i, ret;

	memset(tx, 0, len);
	for (i = 0; i < TB627XX_MARKER_BYTES; i++)
		tx[i] = marker >> (8 * i);
	tx[TB627XX_MARKER_BYTES - 1] |= 1;

	ret = bus->transfer(bus, tx, rx, len, TB627XX_EVERY_LANE);
	if (ret)
		return ret;

	/* The marker ends in a 1 and only zeros follow it, so look for the last 1. */
	while (end && !tb627xx_bit(rx, end - 1))
		end--;

	delay = end - TB627XX_MARKER_BITS;
	if (delay < 0)
		return 0;

	for (i = 0; i < TB627XX_MARKER_BITS; i++)
		if (tb627xx_bit(rx, delay + i) != tb627xx_bit(tx, i))
			return 0;

	/* It may be one bit early or late, depending on the edges that move and sample DATA-OUT. */
	chips = (delay + 1) / TB627XX_CHIP_BITS;

	return delay <= chips * TB627XX_CHIP_BITS + 1 ? chips : 0;
}

int tb627xx_bus_count_chips(struct tb627xx_bus *bus, unsigned int expected, u64 nonce, u8 *tx,
			    u8 *rx)
{
	u64 marker = nonce ^ TB627XX_MARKER_PATTERN;
	int chips = tb627xx_count_up_to(bus, expected, marker, tx, rx);

	if (chips || expected == TB627XX_MAX_CHIPS)
		return chips;

	return tb627xx_count_up_to(bus, TB627XX_MAX_CHIPS, ~marker, tx, rx);
}
