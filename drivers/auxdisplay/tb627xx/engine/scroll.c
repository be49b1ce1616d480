// SPDX-License-Identifier: GPL-2.0-only
/*
 * When a text takes its steps
 */

#include <linux/ctype.h>
#include <linux/types.h>

#include "beat.h"
#include "scroll.h"

/* How long the present picture stays; 0 for ever. With @at_end, the end has just come into view. */
static u64 tb627xx_scroll_rest_ms(const struct tb627xx_window *window, bool at_end)
{
	u64 ms = window->style->step_ms;

	if (!window->scrolls)
		return window->once ? ms : 0;

	return ms && (at_end || !window->pos) ? ms + window->style->pause_ms : ms;
}

static void tb627xx_scroll_retime(struct tb627xx_scroll *scroll, u64 now)
{
	scroll->next = tb627xx_beat_first(tb627xx_scroll_rest_ms(&scroll->window, false), now);
}

/*
 * Whether the new text differs from the scrolling one only in digits, and so keeps its place.
 * A clock or a reading is written again and again, and must still get to its end.
 */
static bool tb627xx_scroll_carries_on(const struct tb627xx_window *window, const u8 *glyphs,
				      size_t len)
{
	size_t i;

	if (!window->scrolls || window->once || len != window->len)
		return false;

	for (i = 0; i < len; i++)
		if (glyphs[i] != window->glyphs[i] && !isdigit(glyphs[i]) &&
		    !isdigit(window->glyphs[i]))
			return false;

	return true;
}

void tb627xx_scroll_start(struct tb627xx_scroll *scroll, const u8 *glyphs, size_t len, bool once,
			  u64 now)
{
	if (!once && tb627xx_scroll_carries_on(&scroll->window, glyphs, len)) {
		scroll->window.glyphs = glyphs;
		tb627xx_scroll_redraw(scroll, false, now);
		return;
	}

	scroll->window.once = once;
	tb627xx_window_set_text(&scroll->window, glyphs, len);
	tb627xx_scroll_retime(scroll, now);
}

void tb627xx_scroll_stop(struct tb627xx_scroll *scroll)
{
	scroll->window.once = false;
	tb627xx_window_set_text(&scroll->window, NULL, 0);
	scroll->next = TB627XX_NEVER;
}

void tb627xx_scroll_redraw(struct tb627xx_scroll *scroll, bool retime, u64 now)
{
	bool scrolled = scroll->window.scrolls;

	/* A point that comes or goes can make a text start or stop scrolling. */
	tb627xx_window_draw(&scroll->window);
	if (retime || scrolled != scroll->window.scrolls)
		tb627xx_scroll_retime(scroll, now);
}

void tb627xx_scroll_tick(struct tb627xx_scroll *scroll, u64 now)
{
	struct tb627xx_window *window = &scroll->window;
	bool end_was_seen = window->end_seen;
	u64 ms = 0;

	if (now < scroll->next)
		return;

	if (window->scrolls && !(window->once && end_was_seen)) {
		tb627xx_window_step(window);
		ms = tb627xx_scroll_rest_ms(window, window->end_seen && !end_was_seen);
	}
	scroll->next = tb627xx_beat_next(ms, scroll->next, now);
}
