// SPDX-License-Identifier: GPL-2.0-only
/*
 * What all targets do alike
 */

#include <assert.h>
#include <string.h>

#include "base/util.h"
#include "target/settings.h"
#include "target/target.h"

void target_init(struct target *target, const struct target_ops *ops,
		 const struct options *options, unsigned int line)
{
	struct tb627xx_engine *engine = &target->engine;
	struct tb627xx_chip *chip;

	target->ops = ops;
	target->options = options;
	tb627xx_engine_init(engine, allocate(tb627xx_engine_size(engine)));

	target->line = &engine->lines.all[line];
	target->cells = target->line->message.window.cells;
	target->pattern = tb627xx_pattern_cells(&engine->chain, target->line);
	chip = tb627xx_engine_chip(engine, target->line);
	target->chips = chip ?: engine->chain.chips;
	target->num_chips = line ? !!chip : engine->chain.num_chips;
}

void target_set_style(struct target *target, struct tb627xx_style style)
{
	settings_apply(&style, target->options);
	tb627xx_line_set_style(target->line, &style, now_ns());
}

static size_t decode(const char *text, size_t len, u8 *glyphs)
{
	assert(len <= TB627XX_MAX_MESSAGE);

	return tb627xx_text_decode(text, len, glyphs);
}

const struct tb627xx_window *target_lay_out(struct target *target, const char *text, size_t len)
{
	static struct tb627xx_cell cells[TB627XX_MAX_CHIPS * TB627XX_MAX_CELLS];
	static u8 glyphs[TB627XX_MAX_MESSAGE];
	static struct tb627xx_window window;

	window = target->line->message.window;
	window.cells = memcpy(cells, target->cells, window.num_cells * sizeof(*cells));
	tb627xx_window_set_text(&window, glyphs, decode(text, len, glyphs));

	return &window;
}

bool target_fit_right(struct target *target, const char *text, char fill, char *padded)
{
	size_t cells = target->line->num_cells, len = strlen(text), most = cells, least = cells;
	size_t sign = fill == '0' && *text == '-';
	u8 glyphs[TB627XX_MAX_MESSAGE];

	/* Find the most and the least padding: a point may or may not take a cell. */
	for (size_t i = decode(text, len, glyphs); i--;) {
		if (!tb627xx_is_point(glyphs[i]) && !most--)
			return false;
		least -= least > 0;
	}

	for (size_t pad = most + 1; pad-- > least;) {
		*padded = *text;
		memset(padded + sign, fill, pad);
		memcpy(padded + sign + pad, text + sign, len - sign + 1);
		if (!target_lay_out(target, padded, pad + len)->scrolls)
			return true;
	}

	return false;
}

static void set_message(struct target *target, const char *text, size_t len, bool once)
{
	/* Use two buffers by turns, since the engine compares the new text with the old. */
	static u8 buffers[2][TB627XX_MAX_MESSAGE];
	u8 *glyphs = buffers[target->line->message.window.glyphs == buffers[0]];
	uint64_t now = now_ns();

	tb627xx_line_show(target->line, glyphs, decode(text, len, glyphs), once, now);
	tb627xx_line_expire(target->line, target->life_ms, now);
}

void target_show(struct target *target, const char *text, size_t len)
{
	set_message(target, text, len, false);
	target->ops->show_text(target, text, len);
}

void target_show_dashes(struct target *target)
{
	unsigned int life_ms = target->life_ms;
	char dashes[TB627XX_MAX_MESSAGE];

	/* Give the dashes no expiry, or a command with --chain would stay to wait for it. */
	target->life_ms = 0;
	target_show(target, memset(dashes, '-', target->line->num_cells), target->line->num_cells);
	target->life_ms = life_ms;
}

void target_wait_for_expiry(struct target *target)
{
	if (target->ops->has_driver || target->line->expires == TB627XX_NEVER)
		return;

	target_wait(target, -1, target->line->expires);
	target->ops->lapse(target);
}

void target_show_once(struct target *target, const char *text, size_t len)
{
	const struct tb627xx_scroll *message = &target->line->message;
	bool moves;

	set_message(target, text, len, true);
	moves = message->window.scrolls && target->line->style.step_ms;
	if (moves)
		target->ops->show_cells(target);
	else
		target->ops->show_text(target, text, len);

	/* The kernel driver cannot scroll a message only once, so send it each picture. */
	while (message->next != TB627XX_NEVER) {
		size_t pos = message->window.pos;

		target_wait(target, -1, tb627xx_sooner(message->next, target->line->expires));
		if (stop_requested())
			break;

		tb627xx_engine_tick(&target->engine, now_ns());
		if (message->window.pos != pos || !message->window.glyphs)
			target->ops->show_cells(target);
	}

	/* Make dashes of any number that is cut, unless the text has expired already. */
	if (moves && message->window.glyphs) {
		tb627xx_line_halt(target->line);
		target->ops->show_cells(target);
	}
}

void target_notice(struct target *target, const char *text, size_t len)
{
	static u8 glyphs[TB627XX_MAX_MESSAGE];
	int ms = target->options->for_ms;

	tb627xx_line_notice(target->line, glyphs, decode(text, len, glyphs),
			    ms != NOT_GIVEN ? ms : target->line->style.notice_ms, now_ns());
	target->ops->notice(target, text, len);
}

void target_show_cells(struct target *target)
{
	tb627xx_line_show_cells(target->line);
	tb627xx_line_expire(target->line, target->life_ms, now_ns());
	target->ops->show_cells(target);
}

void target_clear(struct target *target)
{
	tb627xx_line_show_cells(target->line);
	for (unsigned int i = 0; i < target->line->num_cells; i++)
		tb627xx_cell_blank(&target->cells[i]);
}

void target_clear_pattern(struct target *target)
{
	for (unsigned int i = 0; i < target->line->num_cells; i++)
		tb627xx_cell_blank(&target->pattern[i]);
}

bool target_wait(struct target *target, int fd, uint64_t deadline)
{
	while (!stop_requested() && now_ns() < deadline) {
		if (await(fd, tb627xx_sooner(target->ops->tick(target), deadline)))
			return true;
	}

	/* Look for input even if the deadline has passed: on a slow bus it always may have. */
	return fd >= 0 && await(fd, 0);
}
