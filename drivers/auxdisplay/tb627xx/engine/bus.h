/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TB627XX_BUS_H
#define TB627XX_BUS_H

#include <linux/types.h>

#include "chain.h"

/*
 * The wait before, during and after LOAD. The datasheets ask for 100, 150 and
 * 100 ns; the rest covers a delay loop on a 19.2 MHz counter, which can come
 * up two ticks short.
 */
#define TB627XX_LOAD_NS		250

/*
 * The clock periods for which an SPI controller may go on sending after it has reported the end of
 * a transfer of @len bytes, and a margin. spi-bcm2835 reports it before the last clock has fallen.
 * DesignWare's sends over 64 bytes by DMA, and may then report it with a whole byte to go.
 */
static inline unsigned int tb627xx_spi_settle_clocks(size_t len)
{
	return len > 64 ? 10 : 2;
}

#define TB627XX_EVERY_LANE	(~0U)

/**
 * struct tb627xx_bus - how frames get to the chips
 * @transfer: shifts @len bytes out on each lane, MSB first; @tx has the last lane's
 *	first. A lane whose bit is not in @wanted may be left out. With @rx it also reads
 *	DATA-OUT and latches nothing. Without, it latches them, if all went out. May sleep.
 * @lanes: the separate inputs: one for a Toshiba chain, and one for each start-bit chip
 * @in_turn: the lanes share DATA, and only ENABLE tells them apart
 * @readback: @transfer can read
 */
struct tb627xx_bus {
	int (*transfer)(struct tb627xx_bus *bus, const u8 *tx, u8 *rx, size_t len,
			unsigned int wanted);
	unsigned int lanes;
	bool in_turn;
	bool readback;
};

/* A count sends a marker, the zeros that push it through the chips, and a byte in case it lags. */
#define TB627XX_MARKER_BYTES	7
#define TB627XX_COUNT_BYTES_FOR(chips)	(TB627XX_MARKER_BYTES + 2 * (chips) + 1)
#define TB627XX_COUNT_BYTES	TB627XX_COUNT_BYTES_FOR(TB627XX_MAX_CHIPS)
/* No frame is longer than that. */
#define TB627XX_MAX_TRANSFER	TB627XX_COUNT_BYTES

/*
 * Returns the number of chips, 0 if the chain is broken, or an error. It is quick if there
 * are at most @expected. @nonce must be new at each call: a random number, or the time in
 * nanoseconds. @tx and @rx are scratch buffers of TB627XX_COUNT_BYTES.
 */
int tb627xx_bus_count_chips(struct tb627xx_bus *bus, unsigned int expected, u64 nonce, u8 *tx,
			    u8 *rx);

#endif /* TB627XX_BUS_H */
