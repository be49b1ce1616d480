/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Where the text goes: to the kernel driver, or straight to chips that are real
 * or simulated. Every function here exits on an error.
 */
#ifndef TARGET_H
#define TARGET_H

#include "args/options.h"
#include "engine/chain.h"
#include "engine/text.h"

struct target;

struct target_ops {
	/* Shows the cells as they are. */
	void (*show_cells)(struct target *target);
	/* Shows a message that the window has already laid out. */
	void (*show_text)(struct target *target, const char *text, size_t len);
	/* These two take effect at the latest with the next of the two above. */
	void (*set_mode)(struct target *target, enum tb627xx_mode mode);
	void (*set_brightness)(struct target *target, unsigned int brightness);
	void (*turn_off)(struct target *target);
	/* Undoes what a test pattern has changed. */
	void (*restore)(struct target *target);
	/* The number of chips, or 0 for a broken chain. */
	int (*count)(struct target *target);
	/* Does what is due, and returns when to call again. NULL if the target does that itself. */
	uint64_t (*tick)(struct target *target);
	/* May be NULL. Returns the exit status. */
	int (*close)(struct target *target);
};

struct target {
	const struct target_ops *ops;
	const struct options *options;
	/* For the kernel driver this only describes its chain. */
	struct tb627xx_chain chain;
	struct tb627xx_chip chips[TB627XX_MAX_CHIPS];
	struct tb627xx_cell cells[TB627XX_MAX_CHIPS * TB627XX_MAX_CELLS];
	struct tb627xx_window window;
	u8 glyphs[TB627XX_MAX_MESSAGE];
	unsigned int scroll_step_ms;
	/* The offset of each line on its GPIO chip, or -1. */
	int offsets[NUM_PINS];
};

struct target *target_open_driver(const struct options *options);
struct target *target_open_chain(const struct options *options);
/* Sends one raw frame to a target from target_open_chain(). */
void target_send_frame(struct target *target, const u8 *frame, size_t len);

/* For the two above, once they have filled in the chips. */
void target_init(struct target *target, const struct target_ops *ops,
		 const struct options *options);

/* Lays out a message in the window, without showing it. */
void target_lay_out(struct target *target, const char *text, size_t len);
void target_show(struct target *target, const char *text, size_t len);
/* Stops any text, and blanks the cells without showing that. */
void target_clear(struct target *target);
/* As await(), but it keeps the display scrolling and refreshed. */
bool target_wait(struct target *target, int fd, uint64_t deadline);

#endif /* TARGET_H */
