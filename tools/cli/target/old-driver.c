// SPDX-License-Identifier: GPL-2.0-only
/*
 * Patterns on a driver that has no test_pattern, as between an upgrade and the reboot
 *
 * They overwrite the cells, and the driver does not tell which line had which. So a text is
 * put back only if it is the chain's only one and does not expire. The rest becomes dashes.
 */

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/util.h"
#include "sysfs/attributes.h"
#include "sysfs/describe.h"
#include "sysfs/picture.h"
#include "target/old-driver.h"

static const char *chain;
/* The target, until it has been put back */
static struct target *patterned;
/* What its chips had, by the index of their lines */
static struct { char mode[SYSFS_SIZE], level[SYSFS_SIZE]; } chips[1 + TB627XX_MAX_CHIPS];
static unsigned int first_chip, last_chip;
/* The last text that was seen, its line, and whether there was another or it was to expire */
static char text[SYSFS_SIZE];
static const struct tb627xx_line *owner;
static bool dimmed, unsure;

static const char *name_of(unsigned int line)
{
	return describe_name(&patterned->engine.chain, chain, line);
}

static bool try_write(unsigned int line, const char *path, const char *value)
{
	return sysfs_try_write(name_of(line), path, value, strnlen(value, TB627XX_MAX_MESSAGE));
}

/* Saves the text each time, since another program may have written one meanwhile. */
static bool overwrite_cells(void)
{
	const struct tb627xx_lines *lines = &patterned->engine.lines;
	char now[SYSFS_SIZE];

	for (unsigned int i = 0; i < lines->count; i++) {
		const char *name = name_of(i);

		if (!sysfs_has(name, "message") || sysfs_read(name, "message", now) <= strlen("\n"))
			continue;

		unsure |= owner && owner != &lines->all[i];
		unsure |= sysfs_has(name, "expire_ms") && sysfs_read_number(name, "expire_ms");
		owner = &lines->all[i];
		memcpy(text, now, sizeof(text));
	}

	return picture_write_cells(name_of(patterned->line - lines->all), patterned->cells,
				   patterned->line->num_cells, NEVER);
}

/* Goes on after an error, since the driver keeps a write even if the bus fails. */
static bool put_back(void)
{
	char path[PATH_MAX];
	bool done;

	for (unsigned int i = 0; i < patterned->line->num_cells; i++)
		tb627xx_cell_dash(&patterned->cells[i]);
	done = overwrite_cells();
	if (owner && !unsure && tb627xx_lines_overlap(owner, patterned->line))
		done &= try_write(owner - patterned->engine.lines.all, "message", text);

	for (unsigned int i = first_chip; i <= last_chip; i++) {
		done &= !dimmed || try_write(i, sysfs_backlight(name_of(i), path), chips[i].level);
		done &= try_write(i, "mode", chips[i].mode);
	}
	patterned = NULL;

	return done;
}

static void put_back_after_error(void)
{
	if (patterned)
		put_back();
}

static void old_begin_patterns(struct target *target)
{
	char path[PATH_MAX];

	complain("the driver that is loaded is too old to put everything back after a pattern; reboot to load the new one");
	patterned = target;
	first_chip = 1 + (target->chips - target->engine.chain.chips);
	last_chip = first_chip + target->num_chips - 1;
	for (unsigned int i = first_chip; i <= last_chip; i++) {
		sysfs_read(name_of(i), "mode", chips[i].mode);
		sysfs_read(name_of(i), sysfs_backlight(name_of(i), path), chips[i].level);
	}
	atexit(put_back_after_error);
}

static void old_end_patterns(struct target *target)
{
	if (!put_back())
		fail("cannot put back what %s showed: %s", chain, strerror(errno));
}

/* Sets each chip by itself, so that the chain's mode and any trigger on its LED stay. */
static void old_show_pattern(struct target *target, bool all_on, unsigned int level)
{
	const char *mode = all_on ? "all-on" : "normal";
	char path[PATH_MAX];

	if (!overwrite_cells())
		sysfs_fail("write", name_of(target->line - target->engine.lines.all), "segments");

	dimmed |= level != TB627XX_OWN_LEVEL;
	for (unsigned int i = first_chip; i <= last_chip; i++) {
		if (level != TB627XX_OWN_LEVEL)
			sysfs_write_number(name_of(i), sysfs_backlight(name_of(i), path), level);
		sysfs_write(name_of(i), "mode", mode, strlen(mode));
	}
}

void old_driver_use(struct target_ops *ops, const char *name)
{
	chain = name;
	ops->begin_patterns = old_begin_patterns;
	ops->end_patterns = old_end_patterns;
	ops->show_pattern = old_show_pattern;
}
