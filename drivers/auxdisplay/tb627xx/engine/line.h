/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TB627XX_LINE_H
#define TB627XX_LINE_H

#include <linux/types.h>

#include "scroll.h"

struct tb627xx_line;

/**
 * struct tb627xx_claim - who has a cell
 * @owner: the line that wrote it last
 * @cover: the line with the newest notice over it, while a tick works that out
 */
struct tb627xx_claim {
	struct tb627xx_line *owner;
	struct tb627xx_line *cover;
};

/**
 * struct tb627xx_lines - the lines that share a row of cells
 * @all: the lines
 * @count: how many
 * @cells: the row, as it is to be shown
 * @claims: one for each of @cells
 * @num_cells: how many
 * @spare: the cells from which further lines get their own
 * @notices: the number of notices shown so far
 */
struct tb627xx_lines {
	struct tb627xx_line *all;
	unsigned int count;
	struct tb627xx_cell *cells;
	struct tb627xx_claim *claims;
	unsigned int num_cells;
	struct tb627xx_cell *spare;
	u64 notices;
};

/**
 * struct tb627xx_line - a run of cells that can be written to
 * @lines: those that it shares them with
 * @first_cell: where it begins in their row
 * @num_cells: may be 0
 * @owned: how many of those it has now
 * @style: see tb627xx_line_set_style()
 * @message: what it shows in the cells that it has
 * @expires: when that becomes dashes, or TB627XX_NEVER
 * @notice: what lies over all its cells, while that has glyphs
 * @notice_number: higher for a newer notice
 * @notice_until: when the notice ends, unless it scrolls and has yet to show its end
 */
struct tb627xx_line {
	struct tb627xx_lines *lines;
	unsigned int first_cell;
	unsigned int num_cells;
	unsigned int owned;
	struct tb627xx_style style;
	struct tb627xx_scroll message;
	u64 expires;
	struct tb627xx_scroll notice;
	u64 notice_number;
	u64 notice_until;
};

/* The spare cells that a line needs for each of its own: one for a message, one for a notice */
#define TB627XX_LINE_LAYERS	2

/* Adds a line. The first must be as wide as the row, and be shown before any tick. */
void tb627xx_lines_add(struct tb627xx_lines *lines, unsigned int first_cell,
		       unsigned int num_cells);
/* Does what is due, and brings the row up to date. Returns when more is due. */
u64 tb627xx_lines_tick(struct tb627xx_lines *lines, u64 now);
/*
 * Makes the picture of the next tick safe to leave for good: notices are over, what was to
 * expire is dashes, and every line halts.
 */
void tb627xx_lines_leave(struct tb627xx_lines *lines);

/*
 * The line takes all its cells. The old glyphs must stay during the call, and
 * the new ones while they are its message's.
 */
void tb627xx_line_show(struct tb627xx_line *line, const u8 *glyphs, size_t len, bool once,
		       u64 now);
/* Likewise, with no text, for what the caller has put in its message's cells. */
void tb627xx_line_show_cells(struct tb627xx_line *line);
/* What the line shows now becomes dashes in @ms, unless it is written first. 0 is never. */
void tb627xx_line_expire(struct tb627xx_line *line, unsigned int ms, u64 now);
/* Replaces the line's notice with one for @ms, or for ever if that is 0. A @len of 0 removes it. */
void tb627xx_line_notice(struct tb627xx_line *line, const u8 *glyphs, size_t len, unsigned int ms,
			 u64 now);
void tb627xx_line_set_style(struct tb627xx_line *line, const struct tb627xx_style *style, u64 now);
/* If its text is scrolling it stops for good, with dashes for any number that may be cut. */
void tb627xx_line_halt(struct tb627xx_line *line);

static inline bool tb627xx_lines_overlap(const struct tb627xx_line *a, const struct tb627xx_line *b)
{
	return a->first_cell < b->first_cell + b->num_cells &&
	       b->first_cell < a->first_cell + a->num_cells;
}

#endif /* TB627XX_LINE_H */
