/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Where the text goes: to the kernel driver, or straight to chips that are real
 * or simulated. Every function here exits on an error.
 */
#ifndef TARGET_H
#define TARGET_H

#include "args/options.h"
#include "engine/engine.h"
#include "engine/text.h"
#include "gpio/pins.h"

struct target;

struct target_ops {
	/* The kernel scrolls, refreshes and expires what is shown, also after we have gone. */
	bool has_driver;
	/* These two send the line's cells or text, as set in the engine, with its expiry. */
	void (*show_cells)(struct target *target);
	void (*show_text)(struct target *target, const char *text, size_t len);
	/* Makes dashes of what was last shown with a lifetime, if it is still there. */
	void (*lapse)(struct target *target);
	/* Has what the line showed before this command expire within life_ms. May be NULL. */
	void (*expire_old)(struct target *target);
	/* Shows the notice that the line has been given, and returns when it is over. */
	void (*notice)(struct target *target, const char *text, size_t len);
	void (*set_mode)(struct target *target, enum tb627xx_mode mode);
	/*
	 * After target_clear_pattern(), has the next pattern light those outputs of a chip with
	 * digits, whatever their wiring. Returns all that can be lit so.
	 */
	u64 (*light)(struct target *target, struct tb627xx_chip *chip, u64 outputs);
	/* Shows the pattern's cells, or else all-on, at that level or at TB627XX_OWN_LEVEL. */
	void (*show_pattern)(struct target *target, bool all_on, unsigned int level);
	/* Takes the last pattern away. An exit does that too. */
	void (*end_patterns)(struct target *target);
	/* The number of chips, or 0 for a broken chain. */
	int (*count)(struct target *target);
	/* Does what is due, and returns when to call again. */
	uint64_t (*tick)(struct target *target);
	/* Ends scrolls and expiries, and frees the bus. May be NULL. Returns the exit status. */
	int (*close)(struct target *target);
};

struct target {
	const struct target_ops *ops;
	const struct options *options;
	/* For the kernel driver, this is a twin of its engine that has no bus. */
	struct tb627xx_engine engine;
	/* The line that is written to, its own cells, and the chips that it is: none for a zone. */
	struct tb627xx_line *line;
	struct tb627xx_cell *cells;
	struct tb627xx_chip *chips;
	unsigned int num_chips;
	/* The cells of a test pattern on that line */
	struct tb627xx_cell *pattern;
	/* How long each text or picture from now on stays before it is dashes; 0 for ever. */
	unsigned int life_ms;
	/* The pins of --chain, if it has any. */
	struct pin pins[NUM_PINS];
};

/* These refuse what the display cannot do, and only then apply the settings. */
struct target *target_open_driver(const struct options *options);
struct target *target_open_chain(const struct options *options);
/* Fills in the chips that --chain and its wiring options say, or exits. */
void target_describe_chain(struct tb627xx_chain *chain, const struct options *options);
/* Sends one raw frame, the same on each lane, to a target from target_open_chain(). */
void target_send_frame(struct target *target, const u8 *frame, size_t len);

/* Sets up the engine, once its chain is described, to write to the line of that index. */
void target_init(struct target *target, const struct target_ops *ops,
		 const struct options *options, unsigned int line);
/* Gives the line @style, with the changes that the options ask for. */
void target_set_style(struct target *target, struct tb627xx_style style);

/* Lays a text out without showing it. The result is valid until the next call. */
const struct tb627xx_window *target_lay_out(struct target *target, const char *text, size_t len);
/*
 * Writes the text to @padded so that it stands as far right as it goes, whatever the line's
 * alignment. Zeros as the @fill follow its sign. False if it does not fit.
 */
bool target_fit_right(struct target *target, const char *text, char fill, char *padded);
void target_show(struct target *target, const char *text, size_t len);
/* Fills the line with dashes, so that the last value does not seem to hold. */
void target_show_dashes(struct target *target);
/* With no driver to do it, waits for what is shown to expire. A signal makes it so at once. */
void target_wait_for_expiry(struct target *target);
/* Returns when the text has gone by once, or on a signal. A number that is then cut is dashes. */
void target_show_once(struct target *target, const char *text, size_t len);
/* Returns when the notice is over. A signal ends it. */
void target_notice(struct target *target, const char *text, size_t len);
/* Stops any text, and shows the cells as they are. */
void target_show_cells(struct target *target);
/* Blanks the cells without showing that. */
void target_clear(struct target *target);
/* Likewise the pattern's cells. */
void target_clear_pattern(struct target *target);
/* As await(), but it keeps the display scrolling and refreshed, and a pattern lit. */
bool target_wait(struct target *target, int fd, uint64_t deadline);

#endif /* TARGET_H */
