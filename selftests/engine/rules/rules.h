/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The manual's rules once more: what the chips show after any steps, and when that changes
 *
 * Of the engine they take the description of a board and the font, and nothing else.
 */
#ifndef RULES_H
#define RULES_H

#include "../../../tools/model/model.h"
#include "base/util.h"
#include "engine/engine.h"

#define MS		TB627XX_NS_PER_MS
#define RULES_CELLS	(TB627XX_MAX_CHIPS * 4)
#define RULES_LINES	(1 + TB627XX_MAX_CHIPS + TB627XX_MAX_ZONES)
#define RULES_LEDS	35
#define RULES_TEXT	64

/* The outputs of a cell. Upside down, its point and colon may be on another chip. */
struct rules_cell {
	bool seg7;
	unsigned int chip[TB627XX_COLON + 1];
	u64 outputs[TB627XX_COLON + 1];
	bool led_point;	/* a single LED has the output of its point */
	struct rules_line *owner;
	u16 still;	/* what it shows if its owner has no text */
};

struct rules_text {
	bool present, once, scrolls;
	bool end_seen;		/* in this lap */
	/* Since it was written: the steps taken, and the first that left its end in view, or 0 */
	u64 steps, step_to_end;
	char glyphs[RULES_TEXT + 1];
	size_t pos;		/* of the glyph in the first cell, or of a blank of the gap */
	u64 next;
};

struct rules_line {
	struct rules_cell *cells;
	unsigned int width;
	struct tb627xx_style style;
	struct rules_text message, notice;
	u64 expires, notice_until;
	unsigned int notice_number;
};

struct rules_chip {
	const struct tb627xx_part *part;
	enum tb627xx_mode own_mode;
	unsigned int own_brightness, max_brightness;
	u64 used;	/* by digits and single LEDs */
	/* What rules_draw() works out, with any pattern. The outputs are those of normal mode. */
	enum tb627xx_mode mode;
	unsigned int brightness;
	u64 outputs;
	/* It may show anything, until a refresh that began after the glitch has ended. */
	enum { HEALTHY, GLITCHED, HEALING } health;
};

struct rules_led {
	unsigned int chip, output, on_ms, off_ms;
	bool lit;
	u64 next;
};

/* It changes no other rule's state. So once it has ended, all must be as it would have been. */
struct rules_pattern {
	unsigned int line, level, num_cells;
	bool all_on;
	u16 cells[RULES_TEXT];
	u64 until;	/* 0 if there is none */
};

struct rules {
	u64 now;
	bool asleep;
	unsigned int num_chips, num_cells, num_lines, num_leds, notices;
	unsigned int refresh_ms;
	u64 next_refresh, refresh_began, rest_until;
	struct rules_pattern pattern;
	struct rules_chip chips[TB627XX_MAX_CHIPS];
	struct rules_cell cells[RULES_CELLS];
	struct rules_line lines[RULES_LINES];
	struct rules_led leds[RULES_LEDS];
};

extern struct rules rules;

/* A text in a line: each cell's value, and the glyph that it has, which may be past the end */
struct picture {
	u16 values[RULES_CELLS];
	size_t glyphs[RULES_CELLS + 1];
	bool has_end;
};

/* picture.c */
bool picture_fits(const struct rules_line *line, const char *glyphs);
size_t picture_lap(const struct rules_line *line, const char *glyphs);
/* It stays until the next call. */
const struct picture *picture_of(const struct rules_line *line, const struct rules_text *text);
/* The text with a space for each control code that the map lacks. It stays until the next call. */
const char *picture_spell(const struct rules_line *line, const char *glyphs);
/* What the glyph at @pos of such a text shows in that cell. */
u16 picture_value(const struct rules_line *line, unsigned int cell, const char *glyphs, size_t pos);

/* halt.c */
/* Sets what the line's own cells show for good, once its scrolling text has stopped. */
void halt_picture(struct rules_line *line);

/* chips.c */
/* Starts anew on the board that @engine describes. */
void rules_start(const struct tb627xx_engine *engine, u64 now);
/* Works out the outputs of each chip. */
void rules_draw(void);
/* These go by those outputs. */
u16 rules_segments(unsigned int cell);
struct model_view rules_view(unsigned int chip);
/* The digits that a TB62785 scans. A TB62713 has one. */
unsigned int rules_scan(unsigned int chip);

/* lines.c */
void rules_show(struct rules_line *line, const char *glyphs, bool once);
void rules_show_cells(struct rules_line *line, const u16 *values, unsigned int count);
void rules_expire(struct rules_line *line, unsigned int ms);
void rules_notice(struct rules_line *line, const char *glyphs, unsigned int ms);
void rules_restyle(struct rules_line *line, const struct tb627xx_style *style);
void rules_halt(struct rules_line *line);
void rules_leave(void);
/* Returns when it next changes. */
u64 rules_tick_line(struct rules_line *line);

/* times.c */
void rules_blink(struct rules_led *led, unsigned int on_ms, unsigned int off_ms);
void rules_set_refresh(unsigned int ms);
/* The chips have been sent everything, and refreshes count from now. */
void rules_wake(void);
/* Does what is due, and returns when more is. With @refreshing, frames of a refresh remain. */
u64 rules_tick(bool refreshing);

static inline u16 rules_dash(const struct rules_cell *cell)
{
	return cell->seg7 ? 0x40 : '-';
}

static inline u64 rules_in(u64 ms)
{
	return ms ? rules.now + ms * MS : NEVER;
}

/* On the beat, unless that would leave less than half of it, and it is more than jitter. */
static inline u64 rules_beat(u64 ms, u64 due)
{
	u64 late = rules.now - due;
	bool stalled = late >= ms * MS || (2 * late > ms * MS && late > 20 * MS);

	return stalled ? rules_in(ms) : due + ms * MS;
}

#endif /* RULES_H */
