// SPDX-License-Identifier: GPL-2.0-only
/*
 * The test pattern
 *
 * It is painted over the row after the lines have been, and its mode and level are used only
 * while the chips are encoded. So it changes nothing else, and its end has nothing to undo.
 */

#include <linux/string.h>
#include <linux/types.h>

#include "beat.h"
#include "chain.h"
#include "pattern.h"

struct tb627xx_cell *tb627xx_pattern_cells(const struct tb627xx_chain *chain,
					   const struct tb627xx_line *line)
{
	return chain->pattern_cells + line->first_cell;
}

void tb627xx_pattern_show(struct tb627xx_chain *chain, const struct tb627xx_pattern *pattern)
{
	struct tb627xx_cell *cells = tb627xx_pattern_cells(chain, pattern->line);
	unsigned int i;

	/* Fill the cells for all-on too, for their readers and for a zone, which has no mode. */
	for (i = 0; pattern->all_on && i < pattern->line->num_cells; i++)
		cells[i].value = cells[i].seg7 ? 0xff | TB627XX_SEG_COLON : '#';

	chain->pattern = *pattern;
}

u64 tb627xx_pattern_tick(struct tb627xx_chain *chain, u64 now)
{
	const struct tb627xx_line *line = chain->pattern.line;

	if (!line || now >= chain->pattern.until) {
		tb627xx_pattern_end(&chain->pattern);
		return TB627XX_NEVER;
	}

	memcpy(chain->cells + line->first_cell, tb627xx_pattern_cells(chain, line),
	       line->num_cells * sizeof(*chain->cells));

	return chain->pattern.until;
}
