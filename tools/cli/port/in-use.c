// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the command does about a pin that another has
 */

#include <errno.h>
#include <string.h>

#include "base/util.h"
#include "machine/banks.h"
#include "machine/owners.h"
#include "port/in-use.h"
#include "sysfs/attributes.h"

/* The kernel's own number. It waits for a pin that will never come. */
#define EPROBE_DEFER	517

struct line {
	const char *option;
	const char *id;
	struct gpio_line_info info;
	struct owner owner;
};

static void __noreturn refuse_held(const struct line *line)
{
	const char *display = sysfs_find_consumer(line->info.consumer);

	if (display)
		fail("--%s: line %s is held by the kernel driver; use --display %s", line->option,
		     line->id, display);
	if (!strcmp(line->info.consumer, GPIO_CONSUMER))
		fail("--%s: line %s is held by another tb627xx command; stop that first",
		     line->option, line->id);

	fail("--%s: line %s is held by '%s'; use another line, unless you can do without that",
	     line->option, line->id, line->info.consumer);
}

/* A strict pin controller keeps such a line, and names no holder. */
static void __noreturn refuse_kept(const struct line *line)
{
	const struct owner *owner = &line->owner;

	if (owner->kind == OWNER_VITAL)
		fail("--%s: line %s is kept by the kernel, for the %s %s and %s; use another line",
		     line->option, line->id, owner->what, owner->name, owner->loss);

	fail("--%s: line %s is kept by the kernel, for %s; turn that off, use another line, or for SPI's pins use --spi",
	     line->option, line->id, owner->kind ? owner->name : "another function such as SPI");
}

static void refuse_harm(const struct line *line)
{
	const struct owner *owner = &line->owner;

	if (owner->kind == OWNER_VITAL)
		fail("--%s: line %s belongs to the %s %s, and taking it would cut off %s; use another line, or insist with --force",
		     line->option, line->id, owner->what, owner->name, owner->loss);
	if (owner->kind == OWNER_PI_SPI)
		fail("--%s: line %s belongs to the SPI controller %s, which would stay cut off until a reboot; send through it with --spi, turn it off in config.txt, use another line, or insist with --force",
		     line->option, line->id, owner->name);
}

static void check_line(struct line *line, bool force, bool now, const char *spidev)
{
	bool held = line->info.used && *line->info.consumer;
	bool ours = !strncmp(line->info.consumer, GPIO_CONSUMER, strlen(GPIO_CONSUMER));
	struct owner *owner = &line->owner;

	if (held && (now || !(ours || force)))
		refuse_held(line);
	if (line->info.used && now)
		refuse_kept(line);

	/* The bus may spare a pin, such as MISO. On a Raspberry Pi, only to the driver. */
	if (spidev && owners_is_above(owner, spidev) &&
	    (owner->kind == OWNER_OTHER || (owner->kind == OWNER_PI_SPI && !now)))
		owner->kind = OWNER_NONE;
	if (force)
		owner->kind = OWNER_NONE;

	refuse_harm(line);
}

static void check(const struct options *options, const struct pin *pins, const char *spidev,
		  bool now)
{
	struct line lines[NUM_PINS] = { };

	for (unsigned int i = 0; i < NUM_PINS; i++) {
		struct line *line = &lines[i];
		struct pin pin = pins[i];

		if (!pin.chip)
			continue;

		*line = (struct line){ options_pin_name(options, i), options->pins[i],
				       pins_describe(pin), owners_find(pin.chip_info, pin.offset) };
		if (!line->info.used && !line->owner.kind && banks_have_gaps(pin.chip_info) &&
		    gpio_try(pin.chip, pin.offset) && (errno == EPROBE_DEFER || errno == ENODEV))
			fail("--%s: this SoC has no pin %s; see the board's header in its manual",
			     line->option, line->id);

		check_line(line, options->force, now, spidev);
	}

	for (const struct line *line = lines; line < lines + NUM_PINS; line++)
		if (line->owner.kind)
			complain("--%s: line %s belongs to the %s %s, which will lose it",
				 line->option, line->id, line->owner.what, line->owner.name);
}

void in_use_check(const struct options *options, const struct pin *pins, const char *spidev)
{
	check(options, pins, spidev, true);
}

void in_use_check_for_driver(const struct options *options, const struct pin *pins,
			     const char *spidev)
{
	check(options, pins, spidev, false);
}
