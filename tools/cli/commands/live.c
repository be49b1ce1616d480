// SPDX-License-Identifier: GPL-2.0-only
/*
 * Showing a text that is valid only for a time, for clock and timer
 */

#include <limits.h>
#include <string.h>

#include "base/util.h"
#include "commands/commands.h"
#include "engine/font.h"

/* How long a text outlasts its validity, so that the next one may be late */
#define GRACE_MS	2000
#define HALF		(NS_PER_S / 2)

/* Blanks the points and colons in the cells. Leaving them out of the text would move it. */
static void hide_separators(struct target *target)
{
	for (unsigned int i = 0; i < target->line->num_cells; i++) {
		struct tb627xx_cell *cell = &target->cells[i];
		bool is_separator = !cell->seg7 ? tb627xx_is_point(cell->value) :
				    cell->pointless && cell->value == TB627XX_FONT_LOW_POINT;

		if (is_separator)
			tb627xx_cell_blank(cell);
		else if (cell->seg7)
			cell->value &= ~TB627XX_SEG_MARKS;
	}
	target_show_cells(target);
}

uint64_t show_timed_text(struct target *target, const char *text, uint64_t second_start_ns,
			 uint64_t valid_until_ns)
{
	static char shown[TB627XX_MAX_MESSAGE + 1];
	static uint64_t shown_until_ns;
	static bool must_redraw = true;
	size_t len = strlen(text);
	bool blinks = target->options->blink && !target_lay_out(target, text, len)->scrolls;
	uint64_t now = now_ns();
	uint64_t left_ms = valid_until_ns > now ? (valid_until_ns - now) / NS_PER_MS : 0;
	bool dark = blinks && now - second_start_ns >= HALF;

	target->life_ms = GRACE_MS + (left_ms < INT_MAX ? left_ms : INT_MAX);

	/* Write only a new text or validity, so that another program's text stays until then. */
	if (must_redraw || strcmp(text, shown) != 0 || valid_until_ns > shown_until_ns + HALF ||
	    shown_until_ns > valid_until_ns + HALF) {
		target_show(target, text, len);
		shown_until_ns = valid_until_ns;
	}
	if (dark)
		hide_separators(target);
	memcpy(shown, text, len + 1);
	must_redraw = dark;

	return second_start_ns + (blinks && !dark ? HALF : NS_PER_S);
}
