// SPDX-License-Identifier: GPL-2.0-only
/*
 * When a text takes its steps
 */

#include <linux/ctype.h>
#include <linux/types.h>

#include "beat.h"
#include "scroll.h"
#include "text.h"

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

/* Whether the two texts of @len glyphs differ only where one of them has a digit. */
static bool tb627xx_same_but_for_digits(const u8 *a, const u8 *b, size_t len)
{
	size_t i;

	for (i = 0; i < len; i++)
		if (a[i] != b[i] && !isdigit(a[i]) && !isdigit(b[i]))
			return false;

	return true;
}

/* Returns the first glyph from @at on that is no digit, sign, point or space, or else @end. */
static const u8 *tb627xx_skip_numbers(const u8 *at, const u8 *end)
{
	while (at < end && (isdigit(*at) || tb627xx_is_mark(*at) || *at == ' '))
		at++;

	return at;
}

/* Whether the two texts are the same without their digits, signs, points and spaces. */
static bool tb627xx_same_but_for_numbers(const u8 *a, size_t a_len, const u8 *b, size_t b_len)
{
	const u8 *a_end = a + a_len, *b_end = b + b_len;

	do {
		a = tb627xx_skip_numbers(a, a_end);
		b = tb627xx_skip_numbers(b, b_end);
		if (a == a_end || b == b_end)
			return a == a_end && b == b_end;
	} while (*a++ == *b++);

	return false;
}

/*
 * Whether the new text is the scrolling one with other numbers, and so keeps its place.
 * A clock or a reading is written again and again, and must still get to its end.
 */
static bool tb627xx_scroll_carries_on(const struct tb627xx_window *window, const u8 *glyphs,
				      size_t len)
{
	if (!window->scrolls || window->once)
		return false;

	return (len == window->len && tb627xx_same_but_for_digits(window->glyphs, glyphs, len)) ||
	       tb627xx_same_but_for_numbers(window->glyphs, window->len, glyphs, len);
}

void tb627xx_scroll_start(struct tb627xx_scroll *scroll, const u8 *glyphs, size_t len, bool once,
			  u64 now)
{
	scroll->showing_end = false;
	scroll->end_shown = false;

	if (!once && tb627xx_scroll_carries_on(&scroll->window, glyphs, len)) {
		scroll->window.glyphs = glyphs;
		scroll->window.len = len;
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
		scroll->end_shown |= scroll->showing_end;
		tb627xx_window_step(window);
		scroll->showing_end = window->end_in_view;
		ms = tb627xx_scroll_rest_ms(window, window->end_seen && !end_was_seen);
	}
	scroll->next = tb627xx_beat_next(ms, scroll->next, now);
}
