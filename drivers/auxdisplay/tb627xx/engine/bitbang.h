/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TB627XX_BITBANG_H
#define TB627XX_BITBANG_H

#include <linux/types.h>

#include "bus.h"
#include "part.h"

/* The slowest clock. Below it, a long chain would block its writers for many seconds. */
#define TB627XX_MIN_HZ	10000

/*
 * Lane n uses TB627XX_PIN_DATA + n, or TB627XX_PIN_STROBE + n. No pin changes together
 * with a rising CLOCK, so drive() may set them all at once.
 */
enum tb627xx_pin {
	TB627XX_PIN_CLOCK,
	TB627XX_PIN_DATA,
	/* LOAD or ENABLE; 1 is active */
	TB627XX_PIN_STROBE = TB627XX_PIN_DATA + TB627XX_MAX_LANES,
	TB627XX_NUM_PINS = TB627XX_PIN_STROBE + TB627XX_MAX_LANES
};

/**
 * struct tb627xx_bitbang - a bus made of plain pins, which all start at 0
 * @bus: filled in by tb627xx_bitbang_init()
 * @drive: sets every pin; bit n of @levels is pin n
 * @flush: returns when the last @drive has reached the pins; NULL if it always has
 * @sense: returns DATA-OUT or an error; NULL if it is not wired
 * @wait: lets at least @ns pass
 * @has_load: the strobe is LOAD
 * @num_data: the DATA pins
 * @half_ns: half a clock period
 */
struct tb627xx_bitbang {
	struct tb627xx_bus bus;
	int (*drive)(struct tb627xx_bitbang *pins, unsigned int levels);
	void (*flush)(struct tb627xx_bitbang *pins);
	int (*sense)(struct tb627xx_bitbang *pins);
	void (*wait)(struct tb627xx_bitbang *pins, u32 ns);
	bool has_load;
	unsigned int num_data;
	u32 half_ns;
};

/*
 * @hz is capped at the protocol's maximum; 0 asks for its default. Each lane has its own
 * DATA or ENABLE, or both.
 */
void tb627xx_bitbang_init(struct tb627xx_bitbang *pins, const struct tb627xx_protocol *protocol,
			  u32 hz, unsigned int num_data, unsigned int num_strobes);

#endif /* TB627XX_BITBANG_H */
