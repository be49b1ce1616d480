// SPDX-License-Identifier: GPL-2.0-only
/*
 * The target that hands the text to the kernel driver
 */

#include <limits.h>
#include <linux/container_of.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/util.h"
#include "sysfs/attributes.h"
#include "sysfs/chains.h"
#include "sysfs/describe.h"
#include "sysfs/picture.h"
#include "target/settings.h"
#include "target/target.h"

/* How late the next picture of a text that this process scrolls may be */
#define GRACE_NS	(2 * NS_PER_S)
/* A pattern lasts this long and is renewed meanwhile, so it goes if we are killed or stopped. */
#define PATTERN_MS	4000
#define RENEWAL_NS	NS_PER_S

struct driver_target {
	struct target target;
	const char *name;
	bool mode_written;
	/* The last text, or none after raw cells */
	char shown[SYSFS_SIZE];
	size_t shown_len;
	/* What was last written to test_pattern, and when to write it again */
	char pattern[SYSFS_SIZE];
	uint64_t renewal;
};

/* The target whose pattern shows */
static struct driver_target *patterned;

static struct driver_target *driver_of(struct target *target)
{
	return container_of(target, struct driver_target, target);
}

static void write_word(const char *name, const char *path, const char *word)
{
	sysfs_write(name, path, word, strlen(word));
}

/* Sets the normal mode, once. Call it after the text, so that the old text does not show first. */
static void write_mode(struct driver_target *self)
{
	char old[SYSFS_SIZE];
	const char *name;

	if (self->mode_written)
		return;

	/* A zone has no mode. Its text undoes "off", and leaves any other mode alone. */
	name = self->target.num_chips ? self->name : sysfs_chain_of(self->name);
	if (self->target.num_chips || !strcmp(sysfs_read_word(name, "mode", old), "standby"))
		write_word(name, "mode", "normal");
	self->mode_written = true;
}

static void driver_show_cells(struct target *target)
{
	struct driver_target *self = driver_of(target);
	uint64_t expires = target->line->expires, next = target->line->message.next;

	/* Let a picture in mid-scroll expire, in case we are killed: it may cut a number. */
	if (next != NEVER)
		expires = tb627xx_sooner(expires, next + GRACE_NS);

	self->shown_len = 0;
	picture_write_cells(self->name, target->cells, target->line->num_cells, expires);
	write_mode(self);
}

static void driver_show_text(struct target *target, const char *text, size_t len)
{
	struct driver_target *self = driver_of(target);

	memcpy(self->shown, text, len);
	self->shown_len = len;
	picture_write_text(self->name, text, len, target->line->expires);
	write_mode(self);
}

/* Compares what was read with a text, but for the newline that the driver adds. */
static bool reads_as(const char *got, size_t got_len, const char *text, size_t len)
{
	return got_len >= len && !memcmp(got, text, len) && (got_len == len || got[len] == '\n');
}

static void driver_lapse(struct target *target)
{
	struct driver_target *self = driver_of(target);
	char text[SYSFS_SIZE];

	if (reads_as(text, sysfs_read(self->name, "message", text), self->shown, self->shown_len) &&
	    sysfs_read_number(self->name, "expire_ms"))
		sysfs_write_number(self->name, "expire_ms", 1);
}

/* Leaves the expiry to the driver, so that it comes even if we are killed before any value has. */
static void driver_expire_old(struct target *target)
{
	const char *name = driver_of(target)->name;
	unsigned int left = sysfs_read_number(name, "expire_ms");

	if (!left || left > target->life_ms)
		sysfs_write_number(name, "expire_ms", target->life_ms);
}

/* Whether the driver's notice is still that text. */
static bool notice_is(const char *name, int fd, const char *text, size_t len)
{
	char now[SYSFS_SIZE];
	ssize_t got = pread(fd, now, sizeof(now), 0);

	if (got < 0)
		sysfs_fail("read", name, "notice");

	return got > 1 && reads_as(now, got, text, len);
}

static void driver_notice(struct target *target, const char *text, size_t len)
{
	struct driver_target *self = driver_of(target);
	int fd = sysfs_open(self->name, "notice");

	if (target->options->for_ms != NOT_GIVEN)
		picture_write_notice(self->name, text, len, target->options->for_ms);
	else
		sysfs_write(self->name, "notice", text, len);
	write_mode(self);

	while (notice_is(self->name, fd, text, len)) {
		if (stop_requested()) {
			sysfs_write(self->name, "notice", "", 0);
			break;
		}
		await_change(fd);
	}
	close(fd);
}

static void driver_set_mode(struct target *target, enum tb627xx_mode mode)
{
	write_word(driver_of(target)->name, "mode", tb627xx_mode_names[mode]);
}

static u64 driver_light(struct target *target, struct tb627xx_chip *chip, u64 outputs)
{
	unsigned int first = chip->first_cell - target->line->first_cell;
	u64 reached = 0;

	/* Start a cell early: upside down, a digit's point belongs to the cell before it. */
	for (unsigned int i = first ? first - 1 : 0; i < first + chip->wiring.digits; i++) {
		for (unsigned int segment = 0; segment <= TB627XX_COLON; segment++) {
			const struct tb627xx_chip *owner;
			u64 output = tb627xx_chain_output(&target->engine.chain,
							  target->line->first_cell + i, segment,
							  &owner);

			if (owner != chip)
				continue;

			reached |= output;
			if (outputs & output)
				target->pattern[i].value |= BIT(segment);
		}
	}

	return reached;
}

/* Ignores any error, since one has been reported already. */
static void end_pattern_after_error(void)
{
	if (patterned)
		sysfs_try_write(patterned->name, "test_pattern", "", 0);
}

static void driver_end_patterns(struct target *target)
{
	patterned = NULL;
	write_word(driver_of(target)->name, "test_pattern", "");
}

static uint64_t driver_tick(struct target *target)
{
	struct driver_target *self = driver_of(target);

	if (!patterned)
		return NEVER;

	if (now_ns() >= self->renewal) {
		write_word(self->name, "test_pattern", self->pattern);
		self->renewal = now_ns() + RENEWAL_NS;
	}

	return self->renewal;
}

static void driver_show_pattern(struct target *target, bool all_on, unsigned int level)
{
	struct driver_target *self = driver_of(target);
	char *at = self->pattern;

	at += sprintf(at, level == TB627XX_OWN_LEVEL ? "%u - " : "%u %u ", PATTERN_MS, level);
	if (all_on)
		stpcpy(at, "all-on");
	else
		picture_format(at, target->pattern, target->line->num_cells);

	patterned = self;
	self->renewal = 0;
	driver_tick(target);
}

static int driver_count(struct target *target)
{
	return (int)sysfs_read_number(driver_of(target)->name, "detected_chips");
}

static const struct target_ops driver_ops = {
	.has_driver = true,
	.show_cells = driver_show_cells,
	.show_text = driver_show_text,
	.lapse = driver_lapse,
	.expire_old = driver_expire_old,
	.notice = driver_notice,
	.set_mode = driver_set_mode,
	.light = driver_light,
	.end_patterns = driver_end_patterns,
	.show_pattern = driver_show_pattern,
	.count = driver_count,
	.tick = driver_tick,
};

/* Exits if the command or an option cannot be used on this line. */
static void check_line(const struct driver_target *self, const struct options *options)
{
	if (options->refresh_ms != NOT_GIVEN && !sysfs_has(self->name, "refresh_ms"))
		fail_usage("--refresh applies to a whole chain, and %s is part of one", self->name);
	if (!self->target.num_chips && (options->brightness != NOT_GIVEN || options->needs_chips))
		fail_usage("%s is for a chain or a chip, and %s is a zone",
			   options->brightness != NOT_GIVEN ? "--brightness" : options->command,
			   self->name);
	if (options->needs_readback && !sysfs_has(self->name, "detected_chips"))
		fail("%s has no readback; wire the last DATA-OUT back, and add the overlay's readback parameter",
		     self->name);
}

static void apply_settings(struct driver_target *self, const struct options *options)
{
	char path[PATH_MAX];

	settings_write(self->name, options);
	if (options->brightness != NOT_GIVEN)
		sysfs_write_number(self->name, sysfs_backlight(self->name, path),
				   options->brightness);
}

struct target *target_open_driver(const struct options *options)
{
	struct driver_target *self = allocate(sizeof(*self));
	struct target *target = &self->target;
	struct tb627xx_style style;

	self->name = sysfs_choose(options->display);
	target_init(target, &driver_ops, options, describe_display(&target->engine, self->name));
	check_line(self, options);
	atexit(end_pattern_after_error);

	apply_settings(self, options);
	style = target->line->style;
	settings_read(&style, self->name);
	target_set_style(target, style);

	return target;
}
