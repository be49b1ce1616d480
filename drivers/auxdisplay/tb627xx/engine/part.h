/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TB627XX_PART_H
#define TB627XX_PART_H

#include <linux/types.h>

#include "parts.h"

struct tb627xx_chip;

enum tb627xx_mode {
	TB627XX_MODE_NORMAL,
	TB627XX_MODE_BLANK,
	TB627XX_MODE_ALL_ON,
	TB627XX_MODE_STANDBY,
	TB627XX_NUM_MODES
};

/**
 * enum tb627xx_doubt - how much of what was sent the chips may have lost
 * @TB627XX_DOUBT_AGE: most likely nothing, so resend everything, but after any change
 * @TB627XX_DOUBT_ALL: everything. Resending changes nothing on a healthy chip.
 * @TB627XX_DOUBT_TAKEOVER: everything, and they may show a text that must not flash
 * @TB627XX_DOUBT_RESET: everything, and they may hold garbage, so blank them first
 */
enum tb627xx_doubt {
	TB627XX_DOUBT_AGE,
	TB627XX_DOUBT_ALL,
	TB627XX_DOUBT_TAKEOVER,
	TB627XX_DOUBT_RESET,
};

/**
 * struct tb627xx_protocol - what parts must share to be on one chain
 * @max_chips: the longest chain
 * @chip_bytes: the most bytes that one chip takes in a frame
 * @max_hz: the fastest clock
 * @default_hz: the clock where none is asked for
 * @has_load: the chips are cascaded, and a LOAD pulse follows a frame; otherwise each
 *	has a lane of its own, and ENABLE surrounds a frame
 * @plan: writes the chip's part of the next frame to @bytes, takes it as sent
 *	and returns its length. Called for settled chips too, whose lane may be left
 *	out unless the frame is for a @refresh.
 * @pending: whether the chip needs another frame, other than for its age
 * @doubt: makes the next frames restate what the chip may have lost
 */
struct tb627xx_protocol {
	unsigned int max_chips;
	unsigned int chip_bytes;
	u32 max_hz;
	u32 default_hz;
	bool has_load;
	size_t (*plan)(struct tb627xx_chip *chip, u8 *bytes, bool refresh);
	bool (*pending)(const struct tb627xx_chip *chip);
	void (*doubt)(struct tb627xx_chip *chip, enum tb627xx_doubt doubt);
};

/* Returns @hz, capped at the protocol's maximum. If @hz is 0, returns the protocol's default. */
static inline u32 tb627xx_protocol_hz(const struct tb627xx_protocol *protocol, u32 hz)
{
	if (!hz)
		return protocol->default_hz;

	return hz < protocol->max_hz ? hz : protocol->max_hz;
}

/**
 * struct tb627xx_part - one kind of chip
 * @name: in lower case
 * @compatible: in the device tree
 * @protocol: how it is spoken to
 * @cells: how many characters it shows, unless the board says otherwise
 * @seg7: its cells are 7-segment digits
 * @rewirable: it is a bare chip, so the shorthands for a wiring apply
 * @ungated: it has no ENABLE, and takes all traffic on its bus for its own
 * @outputs: how many can be segments or single LEDs
 * @leds: those that have a LED built in
 * @max_brightness: the highest value that differs
 * @encode: sets the chip's wanted registers, for its outputs in that mode and at that level
 */
struct tb627xx_part {
	const char *name;
	const char *compatible;
	const struct tb627xx_protocol *protocol;
	u8 cells;
	bool seg7;
	bool rewirable;
	bool ungated;
	u8 outputs;
	u64 leds;
	u8 max_brightness;
	void (*encode)(struct tb627xx_chip *chip, enum tb627xx_mode mode, u8 level);
};

#define TB627XX_PART(name, ...)	tb627xx_##name
#define TB627XX_ALL_PARTS	TB627XX_EACH_PART(TB627XX_PART)

extern const struct tb627xx_part TB627XX_ALL_PARTS;

/* All of them, ending in NULL. */
extern const struct tb627xx_part *const tb627xx_parts[];

#endif /* TB627XX_PART_H */
