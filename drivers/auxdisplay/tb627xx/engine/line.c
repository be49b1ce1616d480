// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who has which cell
 *
 * A cell belongs to the line that wrote it last, whatever kind of line that is.
 * Each line draws all its cells in a copy of its own, and the row takes each
 * cell from its owner. So a line that has lost some carries on in the rest.
 *
 * An expiry belongs to what a line shows, and so ends with that.
 *
 * A notice takes no cells. It lies over them, and over any older notice.
 */

#include <linux/string.h>
#include <linux/types.h>

#include "beat.h"
#include "line.h"

static void tb627xx_line_add_layer(struct tb627xx_line *line, struct tb627xx_scroll *layer)
{
	struct tb627xx_lines *lines = line->lines;

	memcpy(lines->spare, lines->cells + line->first_cell,
	       line->num_cells * sizeof(*lines->cells));
	layer->window.style = &line->style;
	layer->window.cells = lines->spare;
	layer->window.num_cells = line->num_cells;
	lines->spare += line->num_cells;
	tb627xx_scroll_stop(layer);
}

void tb627xx_lines_add(struct tb627xx_lines *lines, unsigned int first_cell,
		       unsigned int num_cells)
{
	struct tb627xx_line *line = &lines->all[lines->count++];

	line->lines = lines;
	line->first_cell = first_cell;
	line->num_cells = num_cells;
	line->expires = TB627XX_NEVER;
	tb627xx_style_init(&line->style);
	tb627xx_line_add_layer(line, &line->message);
	tb627xx_line_add_layer(line, &line->notice);
}

static void tb627xx_line_forget(struct tb627xx_line *line)
{
	tb627xx_scroll_stop(&line->message);
	line->expires = TB627XX_NEVER;
}

static void tb627xx_line_take(struct tb627xx_line *line)
{
	struct tb627xx_claim *claims = line->lines->claims + line->first_cell;
	unsigned int i;

	line->expires = TB627XX_NEVER;
	for (i = 0; line->owned < line->num_cells; i++) {
		struct tb627xx_line *loser = claims[i].owner;

		if (loser == line)
			continue;
		if (loser && !--loser->owned)
			tb627xx_line_forget(loser);

		claims[i].owner = line;
		line->owned++;
	}
}

void tb627xx_line_show(struct tb627xx_line *line, const u8 *glyphs, size_t len, bool once,
		       u64 now)
{
	tb627xx_line_take(line);
	tb627xx_scroll_start(&line->message, glyphs, len, once, now);
}

void tb627xx_line_show_cells(struct tb627xx_line *line)
{
	tb627xx_line_take(line);
	tb627xx_scroll_stop(&line->message);
}

void tb627xx_line_expire(struct tb627xx_line *line, unsigned int ms, u64 now)
{
	line->expires = tb627xx_beat_first(line->owned ? ms : 0, now);
}

void tb627xx_line_notice(struct tb627xx_line *line, const u8 *glyphs, size_t len, unsigned int ms,
			 u64 now)
{
	if (!len) {
		tb627xx_scroll_stop(&line->notice);
		return;
	}

	tb627xx_scroll_start(&line->notice, glyphs, len, false, now);
	line->notice_number = ++line->lines->notices;
	line->notice_until = tb627xx_beat_first(ms, now);
}

void tb627xx_line_set_style(struct tb627xx_line *line, const struct tb627xx_style *style, u64 now)
{
	bool retime = style->step_ms != line->style.step_ms;

	line->style = *style;
	tb627xx_scroll_redraw(&line->message, retime, now);
	if (line->notice.window.glyphs)
		tb627xx_scroll_redraw(&line->notice, retime, now);
}

void tb627xx_line_halt(struct tb627xx_line *line)
{
	const struct tb627xx_claim *claims = line->lines->claims + line->first_cell;
	unsigned int first, end;

	if (!line->message.window.scrolls || !line->style.step_ms)
		return;

	/* A cell that another line has taken cuts a number just as the edge does. */
	for (first = 0; first < line->num_cells; first = end + 1) {
		for (end = first; end < line->num_cells && claims[end].owner == line;)
			end++;
		if (end > first)
			tb627xx_window_halt(&line->message.window, first, end);
	}
	tb627xx_scroll_stop(&line->message);
}

/* Turns the line's message into dashes, because it has expired. */
static void tb627xx_line_lapse(struct tb627xx_line *line)
{
	unsigned int i;

	tb627xx_line_forget(line);
	for (i = 0; i < line->num_cells; i++)
		tb627xx_cell_dash(&line->message.window.cells[i]);
}

void tb627xx_lines_leave(struct tb627xx_lines *lines)
{
	struct tb627xx_line *line;

	for (line = lines->all; line < lines->all + lines->count; line++) {
		tb627xx_scroll_stop(&line->notice);
		if (line->expires != TB627XX_NEVER)
			tb627xx_line_lapse(line);
		else
			tb627xx_line_halt(line);
	}
}

/* Returns when the message next changes. */
static u64 tb627xx_line_tick_message(struct tb627xx_line *line, u64 now)
{
	if (now >= line->expires)
		tb627xx_line_lapse(line);
	tb627xx_scroll_tick(&line->message, now);

	return tb627xx_sooner(line->message.next, line->expires);
}

/* Ends the notice, or lays it over its cells. Returns when it next changes. */
static u64 tb627xx_line_tick_notice(struct tb627xx_line *line, u64 now)
{
	struct tb627xx_claim *claims = line->lines->claims + line->first_cell;
	struct tb627xx_scroll *notice = &line->notice;
	unsigned int i;
	u64 next;

	tb627xx_scroll_tick(notice, now);

	/* A notice that scrolls outstays its time until its end has been in view for a step. */
	next = notice->next;
	if (next == TB627XX_NEVER || notice->end_shown)
		next = tb627xx_sooner(next, line->notice_until);
	if (now >= next) {
		tb627xx_scroll_stop(notice);
		return TB627XX_NEVER;
	}

	for (i = 0; i < line->num_cells; i++)
		if (!claims[i].cover || claims[i].cover->notice_number < line->notice_number)
			claims[i].cover = line;

	return next;
}

static void tb627xx_lines_paint(struct tb627xx_lines *lines)
{
	unsigned int i;

	for (i = 0; i < lines->num_cells; i++) {
		const struct tb627xx_line *owner = lines->claims[i].owner;
		const struct tb627xx_line *cover = lines->claims[i].cover;

		lines->cells[i] = cover ? cover->notice.window.cells[i - cover->first_cell] :
					  owner->message.window.cells[i - owner->first_cell];
		lines->claims[i].cover = NULL;
	}
}

u64 tb627xx_lines_tick(struct tb627xx_lines *lines, u64 now)
{
	struct tb627xx_line *line;
	u64 next = TB627XX_NEVER;

	for (line = lines->all; line < lines->all + lines->count; line++) {
		next = tb627xx_sooner(next, tb627xx_line_tick_message(line, now));
		if (line->notice.window.glyphs)
			next = tb627xx_sooner(next, tb627xx_line_tick_notice(line, now));
	}
	tb627xx_lines_paint(lines);

	return next;
}
