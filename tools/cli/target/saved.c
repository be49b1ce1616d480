// SPDX-License-Identifier: GPL-2.0-only
/*
 * Putting back what the kernel driver showed before the patterns of test or identify
 *
 * A cell belongs to the line that wrote it last, so the lines must be written again in their
 * old order. The driver does not tell that order. It is worked out from the picture: the newest
 * line is one whose cells all show its text, the next one likewise in the cells that remain.
 */

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/util.h"
#include "sysfs/attributes.h"
#include "sysfs/picture.h"
#include "target/saved.h"
#include "target/settings.h"

#define MAX_CELLS	(TB627XX_MAX_CHIPS * TB627XX_MAX_CELLS)

struct saved_line {
	char name[NAME_MAX];
	unsigned int first, end;	/* its cells among the chain's */
	char text[SYSFS_SIZE];
	size_t len;			/* 0 if it has no text */
	uint64_t expires;
	bool active;			/* the last look found a text or an expiry */
	bool changes;			/* the text scrolls or expires */
	bool may_own[MAX_CELLS];	/* the cells that may be showing it */
	char mode[SYSFS_SIZE];		/* empty if the patterns leave its mode alone */
	char brightness[SYSFS_SIZE];	/* likewise */
	struct saved_line *newer;
};

/* The chain, then its chips and zones */
static struct saved_line *lines, *lines_end;
/* The one that the patterns are written to, until it has been restored */
static struct saved_line *patterned;

static struct saved_cell {
	int pattern;	/* what we wrote last, or -1 */
	u16 mask;	/* the segments that are wired, and are no single LEDs */
	u16 seen;
	bool hidden;	/* under a notice, scrolled by linedisp, or changing while read */
	bool ours;	/* it shows the pattern, so what was saved for it still holds */
	bool placed;	/* a newer line has it */
} cells[MAX_CELLS];

/* The cells as they can safely stay for good, for the lines that have no text */
static struct tb627xx_cell picture[MAX_CELLS];

/* Marks the cells that have changed since the last call as hidden. */
static void read_cells(void)
{
	struct tb627xx_cell row[MAX_CELLS];
	char text[SYSFS_SIZE];
	size_t len = sysfs_read(lines->name, "segments", text);

	if (tb627xx_segments_parse(text, len, memcpy(row, picture, sizeof(row)), lines->end))
		fail("%s has cells that this command does not know; upgrade it", lines->name);

	for (unsigned int i = 0; i < lines->end; i++) {
		cells[i].hidden |= cells[i].seen != row[i].value;
		cells[i].seen = row[i].value;
	}
}

static void read_line(struct saved_line *line)
{
	const char *name = line->name;
	uint64_t now = now_ns();
	char text[SYSFS_SIZE];
	unsigned int ms = sysfs_has(name, "expire_ms") ? sysfs_read_number(name, "expire_ms") : 0;
	size_t len = sysfs_read(name, "message", text);
	bool has_text = len > strlen("\n");

	line->active = has_text || ms;
	if (line->active) {
		line->len = has_text ? len - (len > TB627XX_MAX_MESSAGE) : 0;
		line->expires = tb627xx_beat_first(ms, now);
		memcpy(line->text, text, len);
	}

	if (sysfs_has(name, "notice") && sysfs_read(name, "notice", text) > strlen("\n"))
		for (unsigned int i = line->first; i < line->end; i++)
			cells[i].hidden = true;
}

static bool may_show(const struct saved_cell *cell, u16 value)
{
	return cell->hidden || !((cell->seen ^ value) & cell->mask);
}

/* Whether a chip's cells may be part of a text that the kernel's line-display core scrolls. */
static bool linedisp_may_scroll(const struct saved_line *line)
{
	char path[PATH_MAX], text[SYSFS_SIZE], map[SYSFS_SIZE];
	const char *name = line->name;
	bool lit = false, has_map;

	if (!sysfs_linedisp(name, "scroll_step_ms", path) || !sysfs_read_number(name, path) ||
	    !sysfs_linedisp(name, "message", path) ||
	    strlen(sysfs_read_word(name, path, text)) <= line->end - line->first)
		return false;

	/* The core keeps its text after the driver has stopped it, so look for it in the cells. */
	has_map = sysfs_linedisp(name, "map_seg7", path) && sysfs_read(name, path, map);
	for (unsigned int i = line->first; i < line->end; i++) {
		const u8 *c = (const u8 *)text;

		while (*c && *c <= '~' && !may_show(&cells[i], has_map ? (u8)map[*c] : *c))
			c++;
		if (!*c)
			return false;
		lit |= *c != ' ';
	}

	return lit;
}

/* Draws the text in @best, scrolled to where it is most like the cells. True if it scrolls. */
static bool lay_out(const struct saved_line *line, struct tb627xx_cell *best)
{
	static u8 glyphs[TB627XX_MAX_MESSAGE];
	struct tb627xx_cell row[MAX_CELLS];
	struct tb627xx_style style;
	struct tb627xx_window window = { &style, row + line->first, line->end - line->first };
	size_t len = tb627xx_text_decode(line->text, line->len, glyphs);
	int most = -1;

	tb627xx_style_init(&style);
	settings_read(&style, line->name);
	memcpy(row, picture, sizeof(row));
	tb627xx_window_set_text(&window, glyphs, len);

	do {
		int alike = 0;

		for (unsigned int i = line->first; i < line->end; i++)
			alike += cells[i].ours || may_show(&cells[i], row[i].value);
		if (alike > most) {
			memcpy(best, row, sizeof(row));
			most = alike;
		}
		tb627xx_window_step(&window);
	} while (window.pos && most < (int)window.num_cells);

	return window.scrolls;
}

static void find_owned_cells(struct saved_line *line)
{
	struct tb627xx_cell own[MAX_CELLS];
	bool has_text = line->active && line->len;
	/* The patterns end such a line, so what it has now was written after them. */
	bool inside = line->first >= patterned->first && line->end <= patterned->end;

	if (line->active)
		line->changes = has_text && (lay_out(line, own) || line->expires != NEVER);

	for (unsigned int i = line->first; i < line->end; i++) {
		bool shown = has_text ? may_show(&cells[i], own[i].value) : line->active;

		if (cells[i].ours) {
			line->may_own[i] |= shown && inside;
			continue;
		}

		line->may_own[i] = shown;
		/* Never freeze a character that was to scroll on or to expire. */
		if (shown && line->changes && picture[i].value != (picture[i].seg7 ? 0 : ' '))
			tb627xx_cell_dash(&picture[i]);
	}
}

static void look(void)
{
	read_cells();
	for (unsigned int i = 0; i < lines->end; i++)
		cells[i].hidden = false;
	for (struct saved_line *line = lines; line < lines_end; line++)
		read_line(line);
	read_cells();

	for (struct saved_line *line = lines; line < lines_end; line++)
		if (!line->active && linedisp_may_scroll(line))
			for (unsigned int i = line->first; i < line->end; i++)
				cells[i].hidden = true;

	for (unsigned int i = 0; i < lines->end; i++) {
		cells[i].ours = cells[i].pattern >= 0 && may_show(&cells[i], cells[i].pattern);
		if (!cells[i].ours && cells[i].hidden)
			tb627xx_cell_dash(&picture[i]);
		else if (!cells[i].ours)
			picture[i].value = cells[i].seen & cells[i].mask;
	}
	for (struct saved_line *line = lines; line < lines_end; line++)
		find_owned_cells(line);
}

void saved_update(const struct target *target)
{
	if (!patterned)
		return;

	look();
	for (unsigned int i = patterned->first; i < patterned->end; i++)
		cells[i].pattern = target->cells[i - patterned->first].value;
}

/* How many of the line's cells no newer line has, of those in @among if that is given */
static unsigned int count_left(const struct saved_line *line, const bool *among)
{
	unsigned int count = 0;

	for (unsigned int i = line->first; i < line->end; i++)
		count += !cells[i].placed && (!among || among[i]);

	return count;
}

/*
 * The lower, the likelier that the line was the last to write the cells that are left. First
 * come the lines that may own all of theirs, from the narrowest, since a write ends the lines
 * inside it. If there is none, raw cells lie on top: take the line that covers least of others.
 */
static unsigned int age(const struct saved_line *line, const bool *claimed)
{
	unsigned int left = count_left(line, NULL), covered = count_left(line, claimed);

	if (left && left == count_left(line, line->may_own))
		return line->end - line->first;

	return left > covered || line == lines ? MAX_CELLS + 1 + covered : UINT_MAX;
}

/* Links lines by their age until they cover the patterns, and returns the oldest. */
static struct saved_line *sort_lines(void)
{
	struct saved_line *oldest = NULL;

	while (count_left(patterned, NULL)) {
		struct saved_line *next = patterned;
		bool claimed[MAX_CELLS] = { };

		for (struct saved_line *line = lines; line < lines_end; line++)
			for (unsigned int i = line->first; i < line->end; i++)
				claimed[i] |= line->may_own[i];
		for (struct saved_line *line = lines; line < lines_end; line++)
			if (age(line, claimed) < age(next, claimed))
				next = line;

		/* Keep cells that its text does not explain, unless they were to change. */
		if (count_left(next, NULL) != count_left(next, next->may_own)) {
			next->len = 0;
			if (next->changes && count_left(next, next->may_own))
				next->expires = 0;
		}
		for (unsigned int i = next->first; i < next->end; i++)
			cells[i].placed = true;
		next->newer = oldest;
		oldest = next;
	}

	return oldest;
}

static bool write_line(const struct saved_line *line)
{
	unsigned int count = line->end - line->first;
	struct tb627xx_cell row[MAX_CELLS];
	bool expired = line->expires <= now_ns();

	if (line->len && !expired)
		return picture_write_text(line->name, line->text, line->len, line->expires);

	memcpy(row, picture + line->first, count * sizeof(*row));
	for (unsigned int i = 0; expired && i < count; i++)
		tb627xx_cell_dash(&row[i]);

	return picture_write_cells(line->name, row, count, expired ? NEVER : line->expires);
}

static bool write_back(const char *name, const char *path, const char *text)
{
	return !*text || sysfs_try_write(name, path, text, strlen(text));
}

/* Returns an error, but only at the end: the driver keeps a write even if the bus fails. */
static int write_all(void)
{
	struct saved_line *line;
	char path[PATH_MAX];
	int error = 0;

	for (line = sort_lines(); line; line = line->newer)
		if (!write_line(line))
			error = errno;

	/* The chain comes first, and sets every chip. */
	for (line = lines; line < lines_end; line++) {
		if (!write_back(line->name, sysfs_backlight(line->name, path), line->brightness))
			error = errno;
		if (!write_back(line->name, "mode", line->mode))
			error = errno;
	}
	patterned = NULL;

	return error;
}

void saved_restore(struct target *target)
{
	int error;

	look();
	error = write_all();
	if (error)
		fail("cannot put back what %s showed: %s", lines->name, strerror(error));
}

/* Does not look again, since that may be what has failed. */
static void restore_after_error(void)
{
	if (patterned)
		write_all();
}

static void save_chip_settings(struct saved_line *line)
{
	char path[PATH_MAX], triggers[SYSFS_SIZE];

	sysfs_read(line->name, "mode", line->mode);
	sysfs_read(line->name, sysfs_backlight(line->name, path), line->brightness);

	/* Writing 0 would take a trigger off, which sets the brightness itself. */
	memcpy(strrchr(path, '/'), "/trigger", sizeof("/trigger"));
	if (*line->brightness == '0' && sysfs_has(line->name, path) &&
	    !strstr(sysfs_read_word(line->name, path, triggers), "[none]"))
		*line->brightness = '\0';
}

static u16 text_segments(const struct tb627xx_chain *chain, unsigned int cell)
{
	const struct tb627xx_chip *chip;
	u16 mask = 0;

	for (unsigned int segment = 0; segment <= TB627XX_COLON; segment++) {
		u64 output = tb627xx_chain_output(chain, cell, segment, &chip);

		if (output & ~chip->led_mask)
			mask |= BIT(segment);
	}

	return mask;
}

void saved_begin(struct target *target, const char *chain)
{
	const struct tb627xx_engine *engine = &target->engine;

	lines = allocate(engine->lines.count * sizeof(*lines));
	lines_end = lines;
	for (unsigned int i = 0; i < engine->lines.count; i++) {
		const struct tb627xx_line *twin = &engine->lines.all[i];
		int zone = tb627xx_engine_zone(engine, twin);
		struct saved_line *line = lines_end;

		if (zone >= 0 && !twin->num_cells)
			continue;

		lines_end++;
		snprintf(line->name, sizeof(line->name),
			 !i ? "%s" : zone < 0 ? "%s.%d" : "%s.zone%d", chain,
			 zone < 0 ? (int)i - 1 : zone);
		line->first = twin->first_cell;
		line->end = twin->first_cell + twin->num_cells;
		line->expires = NEVER;
		if (twin == target->line || (zone < 0 && target->line == engine->lines.all))
			save_chip_settings(line);
	}

	for (unsigned int i = 0; i < lines->end; i++) {
		picture[i] = engine->lines.cells[i];
		cells[i].mask = text_segments(&engine->chain, i);
		cells[i].pattern = -1;
	}

	patterned = &lines[target->line - engine->lines.all];
	look();
	atexit(restore_after_error);
}
