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

struct wanted_pin {
	const char *option;
	const char *id;
	struct gpio_pin_info info;
	struct owner owner;
};

static void __noreturn refuse_held(const struct wanted_pin *pin)
{
	const char *display = sysfs_find_consumer(pin->info.consumer);

	if (display)
		fail("--%s: line %s is held by the kernel driver; use --display %s", pin->option,
		     pin->id, display);
	if (!strcmp(pin->info.consumer, GPIO_CONSUMER))
		fail("--%s: line %s is held by another tb627xx command; stop that first",
		     pin->option, pin->id);

	fail("--%s: line %s is held by '%s'; use another line, unless you can do without that",
	     pin->option, pin->id, pin->info.consumer);
}

/* A strict pin controller keeps such a pin, and names no holder. */
static void __noreturn refuse_kept(const struct wanted_pin *pin)
{
	const struct owner *owner = &pin->owner;

	if (owner->kind == OWNER_VITAL)
		fail("--%s: line %s is kept by the kernel, for the %s %s and %s; use another line",
		     pin->option, pin->id, owner->what, owner->name, owner->loss);

	fail("--%s: line %s is kept by the kernel, for %s; turn that off, use another line, or for SPI's pins use --spi",
	     pin->option, pin->id, owner->kind ? owner->name : "another function such as SPI");
}

static void refuse_harm(const struct wanted_pin *pin)
{
	const struct owner *owner = &pin->owner;

	if (owner->kind == OWNER_VITAL)
		fail("--%s: line %s belongs to the %s %s, and taking it would cut off %s; use another line, or insist with --force",
		     pin->option, pin->id, owner->what, owner->name, owner->loss);
	if (owner->kind == OWNER_PI_SPI)
		fail("--%s: line %s belongs to the SPI controller %s, which would stay cut off until a reboot; send through it with --spi, turn it off in config.txt, use another line, or insist with --force",
		     pin->option, pin->id, owner->name);
}

static void check_pin(struct wanted_pin *pin, bool force, bool now, const char *spidev)
{
	bool held = pin->info.used && *pin->info.consumer;
	bool ours = !strncmp(pin->info.consumer, GPIO_CONSUMER, strlen(GPIO_CONSUMER));
	struct owner *owner = &pin->owner;

	if (held && (now || !(ours || force)))
		refuse_held(pin);
	if (pin->info.used && now)
		refuse_kept(pin);

	/* The bus may spare a pin, such as MISO. On a Raspberry Pi, only to the driver. */
	if (spidev && owners_is_above(owner, spidev) &&
	    (owner->kind == OWNER_OTHER || (owner->kind == OWNER_PI_SPI && !now)))
		owner->kind = OWNER_NONE;
	if (force)
		owner->kind = OWNER_NONE;

	refuse_harm(pin);
}

static void check(const struct options *options, const struct pin *pins, const char *spidev,
		  bool now)
{
	struct wanted_pin wanted[NUM_PINS] = { };

	for (unsigned int i = 0; i < NUM_PINS; i++) {
		const struct gpio_chip_info *chip = pins[i].chip_info;
		struct wanted_pin *pin = &wanted[i];

		if (!pins[i].chip)
			continue;

		pin->option = options_pin_name(options, i);
		pin->id = options->pins[i];
		pin->info = pins_describe(pins[i]);
		pin->owner = owners_find(chip, pins[i].offset);
		if (!pin->info.used && !pin->owner.kind && banks_have_gaps(chip) &&
		    gpio_try(pins[i].chip, pins[i].offset) &&
		    (errno == EPROBE_DEFER || errno == ENODEV))
			fail("--%s: this SoC has no pin %s; see the board's header in its manual",
			     pin->option, pin->id);

		check_pin(pin, options->force, now, spidev);
	}

	for (const struct wanted_pin *pin = wanted; pin < wanted + NUM_PINS; pin++)
		if (pin->owner.kind)
			complain("--%s: line %s belongs to the %s %s, which will lose it",
				 pin->option, pin->id, pin->owner.what, pin->owner.name);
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
