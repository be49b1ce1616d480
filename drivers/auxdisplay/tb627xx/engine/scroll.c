// SPDX-License-Identifier: GPL-2.0-only
/*
 * When a text takes its steps
 */

#include <linux/types.h>

#include "beat.h"
#include "scroll.h"

/* How long the present picture stays; 0 for ever. */
static u64 tb627xx_scroll_rest_ms(const struct tb627xx_window *window)
{
	if (!window->scrolls || (window->once && window->end_seen))
		return 0;

	return window->style->step_ms;
}

void tb627xx_scroll_start(struct tb627xx_scroll *scroll, const u8 *glyphs, size_t len, bool once,
			  u64 now)
{
	scroll->window.once = once;
	tb627xx_window_set_text(&scroll->window, glyphs, len);
	scroll->next = tb627xx_beat_first(tb627xx_scroll_rest_ms(&scroll->window), now);
}

void tb627xx_scroll_stop(struct tb627xx_scroll *scroll)
{
	tb627xx_window_set_text(&scroll->window, NULL, 0);
	scroll->next = TB627XX_NEVER;
}

void tb627xx_scroll_restyle(struct tb627xx_scroll *scroll, bool retime, u64 now)
{
	bool scrolled = scroll->window.scrolls;

	/* A map that lights points can make a text start to scroll. */
	tb627xx_window_draw(&scroll->window);
	if (retime || scrolled != scroll->window.scrolls)
		scroll->next = tb627xx_beat_first(tb627xx_scroll_rest_ms(&scroll->window), now);
}

void tb627xx_scroll_tick(struct tb627xx_scroll *scroll, u64 now)
{
	if (now < scroll->next)
		return;

	tb627xx_window_step(&scroll->window);
	scroll->next = tb627xx_beat_next(tb627xx_scroll_rest_ms(&scroll->window), scroll->next,
					 now);
}
