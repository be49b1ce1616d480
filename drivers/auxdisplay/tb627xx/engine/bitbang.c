// SPDX-License-Identifier: GPL-2.0-only
/*
 * From frames to timed edges
 *
 * Data changes as the clock falls, so half a period is both its setup and its
 * hold time. At each protocol's highest clock that meets the datasheet.
 *
 * Writes that are posted, as over the Raspberry Pi 5's PCIe, can arrive 50 ns
 * apart whatever the wait between them. That is slow enough for the bits of a
 * Toshiba frame. Every other wait starts only when its edge has arrived.
 */

#include <linux/bits.h>
#include <linux/container_of.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/string.h>
#include <linux/types.h>

#include "bitbang.h"

static inline int tb627xx_bitbang_hold(struct tb627xx_bitbang *pins, unsigned int levels, u32 ns,
				       bool flush)
{
	int ret = pins->drive(pins, levels);

	if (ret)
		return ret;

	if (flush && pins->flush)
		pins->flush(pins);
	pins->wait(pins, ns);

	return 0;
}

static int tb627xx_bitbang_step(struct tb627xx_bitbang *pins, unsigned int levels)
{
	return tb627xx_bitbang_hold(pins, levels, TB627XX_LOAD_NS, true);
}

/* @tx has @len bytes for each DATA. */
static int tb627xx_bitbang_shift(struct tb627xx_bitbang *pins, const u8 *tx, u8 *rx, size_t len,
				 unsigned int enabled)
{
	unsigned int idle = enabled << TB627XX_PIN_STROBE;
	size_t total = len * pins->num_data, i;
	bool flush = rx || !pins->has_load;
	int ret;

	for (i = 0; i < len * 8; i++) {
		unsigned int shift = 7 - i % 8, levels = tx[i / 8] >> shift & 1;
		size_t at;

		for (at = i / 8 + len; at < total; at += len)
			levels = levels << 1 | (tx[at] >> shift & 1);
		levels = idle | levels << TB627XX_PIN_DATA;

		ret = tb627xx_bitbang_hold(pins, levels, pins->half_ns, flush);
		if (ret)
			return ret;

		/* Sample before the rising edge: DATA-OUT is steady, whichever edge moves it. */
		ret = rx ? pins->sense(pins) : 0;
		if (ret < 0)
			return ret;
		if (ret)
			rx[i / 8] |= BIT(shift);

		levels |= BIT(TB627XX_PIN_CLOCK);
		ret = tb627xx_bitbang_hold(pins, levels, pins->half_ns, flush);
		if (ret)
			return ret;
	}

	return 0;
}

static int tb627xx_bitbang_send(struct tb627xx_bitbang *pins, const u8 *tx, u8 *rx, size_t len,
				unsigned int enabled)
{
	int ret, idle_ret;

	ret = tb627xx_bitbang_shift(pins, tx, rx, len, enabled);
	if (!ret && !rx && pins->has_load) {
		ret = tb627xx_bitbang_step(pins, 0);
		if (!ret)
			ret = tb627xx_bitbang_step(pins, BIT(TB627XX_PIN_STROBE));
	}

	idle_ret = tb627xx_bitbang_step(pins, 0);

	return ret ?: idle_ret;
}

static int tb627xx_bitbang_transfer(struct tb627xx_bus *bus, const u8 *tx, u8 *rx, size_t len,
				    unsigned int wanted)
{
	struct tb627xx_bitbang *pins = container_of(bus, struct tb627xx_bitbang, bus);
	unsigned int lane = bus->lanes;
	int ret = 0;

	if (rx)
		memset(rx, 0, len);
	if (!bus->in_turn)
		return tb627xx_bitbang_send(pins, tx, rx, len, pins->has_load ? 0 : BIT(lane) - 1);

	for (; !ret && lane--; tx += len)
		if (wanted & BIT(lane))
			ret = tb627xx_bitbang_send(pins, tx, rx, len, BIT(lane));

	return ret;
}

void tb627xx_bitbang_init(struct tb627xx_bitbang *pins, const struct tb627xx_protocol *protocol,
			  u32 hz, unsigned int num_data, unsigned int num_strobes)
{
	pins->half_ns = DIV_ROUND_UP(500000000U, tb627xx_protocol_hz(protocol, hz));
	pins->has_load = protocol->has_load;
	pins->num_data = num_data;
	pins->bus.in_turn = num_strobes > num_data;
	pins->bus.lanes = pins->bus.in_turn ? num_strobes : num_data;
	pins->bus.transfer = tb627xx_bitbang_transfer;
	pins->bus.readback = pins->sense;
}
EXPORT_SYMBOL_NS_GPL(tb627xx_bitbang_init, "TB627XX");
