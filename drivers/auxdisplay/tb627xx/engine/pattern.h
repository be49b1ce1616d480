/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TB627XX_PATTERN_H
#define TB627XX_PATTERN_H

#include <linux/types.h>

#include "line.h"

struct tb627xx_chain;
struct tb627xx_chip;

/* As a level: each chip keeps its own. */
#define TB627XX_OWN_LEVEL	(~0U)

/**
 * struct tb627xx_pattern - a test pattern
 * @line: it lies over this line's cells; NULL if there is no pattern
 * @chip: the chip that @line is, or NULL
 * @all_on: the line's chips are in their all-on mode, and not in the normal one
 * @level: their brightness, or TB627XX_OWN_LEVEL
 * @until: when it ends
 */
struct tb627xx_pattern {
	const struct tb627xx_line *line;
	const struct tb627xx_chip *chip;
	bool all_on;
	unsigned int level;
	u64 until;
};

/* The cells that a pattern on @line shows. */
struct tb627xx_cell *tb627xx_pattern_cells(const struct tb627xx_chain *chain,
					   const struct tb627xx_line *line);
/* Replaces the chain's pattern. The caller fills its cells first, unless it is all-on. */
void tb627xx_pattern_show(struct tb627xx_chain *chain, const struct tb627xx_pattern *pattern);
/* Ends the pattern, or lays it over the chain's cells. Returns when it ends. */
u64 tb627xx_pattern_tick(struct tb627xx_chain *chain, u64 now);

static inline void tb627xx_pattern_end(struct tb627xx_pattern *pattern)
{
	pattern->line = NULL;
}

/* Whether the pattern sets the chip's mode and level. One on a zone sets no chip's. */
static inline bool tb627xx_pattern_lights(const struct tb627xx_pattern *pattern,
					  const struct tb627xx_chip *chip)
{
	const struct tb627xx_line *line = pattern->line;

	return line && (line == line->lines->all || pattern->chip == chip);
}

#endif /* TB627XX_PATTERN_H */
