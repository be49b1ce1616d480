// SPDX-License-Identifier: GPL-2.0-only
/*
 * The rules of lines: who has a cell, and when texts move, expire and end
 */

#include <ctype.h>
#include <stdio.h>

#include "rules.h"

static bool owns_any(const struct rules_line *line)
{
	for (unsigned int i = 0; i < line->width; i++)
		if (line->cells[i].owner == line)
			return true;

	return false;
}

static void forget(struct rules_line *line)
{
	line->message = (struct rules_text){ .next = NEVER };
	line->expires = NEVER;
}

static void take(struct rules_line *line)
{
	line->expires = NEVER;
	for (unsigned int i = 0; i < line->width; i++) {
		struct rules_line *loser = line->cells[i].owner;

		line->cells[i].owner = line;
		if (!owns_any(loser))
			forget(loser);
	}
}

/* How long the picture stays. With @pause, it is one at which a scrolling text pauses. */
static u64 rest_ms(const struct rules_line *line, const struct rules_text *text, bool pause)
{
	u64 step = line->style.step_ms;

	if (!step || !text->scrolls)
		return text->once ? step : 0;

	return step + (pause || !text->pos ? line->style.pause_ms : 0);
}

/* After any change of the text, its place or its style */
static void settle(const struct rules_line *line, struct rules_text *text, bool retime)
{
	bool scrolled = text->scrolls;

	text->scrolls = !picture_fits(line, text->glyphs);
	if (text->scrolls && text->pos >= picture_lap(line, text->glyphs)) {
		text->pos = 0;
		text->end_seen = false;
	}

	if (text->scrolls)
		text->end_seen |= picture_of(line, text)->has_end;
	else
		text->pos = 0;

	if (retime || scrolled != text->scrolls)
		text->next = rules_in(rest_ms(line, text, false));
}

/* Copies the text to @words without its numbers. */
static const char *words_of(const char *glyphs, char *words)
{
	char *end = words;

	for (; *glyphs; glyphs++)
		if (!strchr("0123456789+-.,: ", *glyphs))
			*end++ = *glyphs;
	*end = '\0';

	return words;
}

static bool has_other_numbers(const char *old, const char *new)
{
	char old_words[RULES_TEXT + 1], new_words[RULES_TEXT + 1];
	bool in_place = strlen(old) == strlen(new);

	for (size_t i = 0; in_place && new[i]; i++)
		in_place = new[i] == old[i] || isdigit(new[i]) || isdigit(old[i]);

	return in_place || !strcmp(words_of(old, old_words), words_of(new, new_words));
}

static void write_text(const struct rules_line *line, struct rules_text *text, const char *glyphs,
		       bool once)
{
	bool carries_on = text->present && text->scrolls && !text->once && !once &&
			  has_other_numbers(text->glyphs, glyphs);

	if (!carries_on)
		*text = (struct rules_text){ .present = true, .once = once };
	text->steps = 0;
	text->step_to_end = 0;
	snprintf(text->glyphs, sizeof(text->glyphs), "%s", glyphs);
	settle(line, text, !carries_on);
}

void rules_show(struct rules_line *line, const char *glyphs, bool once)
{
	take(line);
	write_text(line, &line->message, glyphs, once);
}

void rules_show_cells(struct rules_line *line, const u16 *values, unsigned int count)
{
	take(line);
	forget(line);
	for (unsigned int i = 0; i < line->width; i++)
		line->cells[i].still = i < count ? values[i] : line->cells[i].seg7 ? 0 : ' ';
}

void rules_expire(struct rules_line *line, unsigned int ms)
{
	line->expires = owns_any(line) ? rules_in(ms) : NEVER;
}

void rules_notice(struct rules_line *line, const char *glyphs, unsigned int ms)
{
	write_text(line, &line->notice, glyphs, false);
	line->notice.present = *glyphs;
	line->notice_number = ++rules.notices;
	line->notice_until = rules_in(ms);
}

void rules_restyle(struct rules_line *line, const struct tb627xx_style *style)
{
	bool retime = style->step_ms != line->style.step_ms;

	line->style = *style;
	settle(line, &line->message, retime);
	settle(line, &line->notice, retime);
}

static void lapse(struct rules_line *line)
{
	forget(line);
	for (unsigned int i = 0; i < line->width; i++)
		if (line->cells[i].owner == line)
			line->cells[i].still = rules_dash(&line->cells[i]);
}

void rules_halt(struct rules_line *line)
{
	if (!line->message.scrolls || !line->style.step_ms)
		return;

	halt_picture(line);
	line->message = (struct rules_text){ .next = NEVER };
}

void rules_leave(void)
{
	for (struct rules_line *line = rules.lines; line < rules.lines + rules.num_lines; line++) {
		line->notice.present = false;
		if (line->expires != NEVER)
			lapse(line);
		rules_halt(line);
	}
}

static void tick_text(const struct rules_line *line, struct rules_text *text)
{
	bool end_was_seen = text->end_seen;

	if (rules.now < text->next)
		return;

	if (!text->scrolls || (text->once && end_was_seen)) {
		text->next = NEVER;
		return;
	}

	/* The second cell's glyph, unless the text has come round there. */
	text->pos = picture_of(line, text)->glyphs[1] ?: SIZE_MAX;
	settle(line, text, false);
	text->steps++;
	if (!text->step_to_end && picture_of(line, text)->has_end)
		text->step_to_end = text->steps;
	text->next = rules_beat(rest_ms(line, text, text->end_seen && !end_was_seen), text->next);
}

u64 rules_tick_line(struct rules_line *line)
{
	struct rules_text *notice = &line->notice;
	u64 due = NEVER;

	if (rules.now >= line->expires)
		lapse(line);
	tick_text(line, &line->message);

	if (notice->present) {
		bool moves = notice->scrolls && line->style.step_ms, may_end;

		tick_text(line, notice);
		may_end = !moves || (notice->step_to_end && notice->steps > notice->step_to_end);
		notice->present = !may_end || rules.now < line->notice_until;
		due = tb627xx_sooner(notice->next, may_end ? line->notice_until : NEVER);
	}

	return tb627xx_sooner(notice->present ? due : NEVER,
			      tb627xx_sooner(line->message.next, line->expires));
}
