// SPDX-License-Identifier: GPL-2.0-only
/*
 * Refusing a pin that another device or program has, or warning of it
 */

#include <errno.h>
#include <string.h>

#include "base/util.h"
#include "machine/banks.h"
#include "machine/owners.h"
#include "machine/raspberry-pi.h"
#include "port/in-use.h"
#include "sysfs/chains.h"

/* The kernel's internal error, which a request for a pin that the SoC lacks can return */
#define EPROBE_DEFER	517

struct wanted_pin {
	const char *option;
	const char *id;
	struct owner owner;
	struct gpio_pin_info info;
	bool internal;		/* to a Raspberry Pi */
	bool on_own_bus;	/* the owner is the controller of --spi */
	bool blocked;		/* in use, so the driver will not get it; accepted by --force */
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

/* A strict pin controller reports a device's pin as used, and names no holder. */
static const char *keeper_of(const struct wanted_pin *pin)
{
	return pin->owner.kind ? pin->owner.name : "another function such as SPI";
}

static void __noreturn refuse_kept(const struct wanted_pin *pin)
{
	const struct owner *owner = &pin->owner;

	if (owner->kind == OWNER_VITAL)
		fail("--%s: line %s is kept by the kernel, for the %s %s and %s; use another line",
		     pin->option, pin->id, owner->what, owner->name, owner->loss);
	if (pin->on_own_bus)
		fail("--%s: line %s is kept by the kernel, for %s; take it out of that controller's pin group%s, or use another line",
		     pin->option, pin->id, owner->name, owner->kind == OWNER_PI_SPI ?
		     " (dtoverlay=spi0-2cs,no_miso frees GPIO9)" : "");

	fail("--%s: line %s is kept by the kernel, for %s; turn that off in %s, use another line, or for SPI's pins use --spi",
	     pin->option, pin->id, keeper_of(pin), pi_model() ? "config.txt" : "the device tree");
}

static void refuse_harm(const struct wanted_pin *pin)
{
	const struct owner *owner = &pin->owner;

	if (owner->kind == OWNER_VITAL)
		fail("--%s: line %s belongs to the %s %s, and taking it would cut off %s; use another line, or insist with --force",
		     pin->option, pin->id, owner->what, owner->name, owner->loss);
	if (pin->internal)
		fail("--%s: line %s is not on the header; the board uses it as '%s', and taking it could cut off its network, disk or power; use one of GPIO0 to GPIO27, which are not the header's pin numbers, or insist with --force",
		     pin->option, pin->id, *pin->info.name ? pin->info.name : "unnamed");
	if (owner->kind == OWNER_PI_SPI)
		fail("--%s: line %s belongs to the SPI controller %s, which would stay cut off until a reboot; send through it with --spi, turn it off in config.txt, use another line, or insist with --force",
		     pin->option, pin->id, owner->name);
}

/* @now: the command is to take the pin itself, and not the driver after a reboot. */
static void check_pin(struct wanted_pin *pin, bool force, bool now)
{
	bool ours = !strncmp(pin->info.consumer, GPIO_CONSUMER, strlen(GPIO_CONSUMER));
	struct owner *owner = &pin->owner;

	/* What a command or a display of ours holds now will be free after the reboot. */
	if (pin->info.used && (now || !ours)) {
		pin->blocked = force && !now;
		if (pin->blocked)
			return;
		if (*pin->info.consumer)
			refuse_held(pin);
		refuse_kept(pin);
	}

	/* Allow an unused pin of our own SPI bus, such as MISO; on a Pi, only for the driver. */
	if (pin->on_own_bus &&
	    (owner->kind == OWNER_OTHER || (owner->kind == OWNER_PI_SPI && !now)))
		owner->kind = OWNER_NONE;

	if (force)
		owner->kind = OWNER_NONE;
	else
		refuse_harm(pin);
}

static void warn(const struct wanted_pin *pin)
{
	if (pin->blocked)
		complain("--%s: line %s is kept for '%s', so the display will not work while that is on",
			 pin->option, pin->id,
			 *pin->info.consumer ? pin->info.consumer : keeper_of(pin));
	else if (pin->owner.kind)
		complain("--%s: line %s belongs to the %s %s, which will lose it",
			 pin->option, pin->id, pin->owner.what, pin->owner.name);
}

void in_use_check(const struct options *options, const struct pin *pins, const char *spidev,
		  enum taker taker)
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
		pin->internal = pi_pin_is_internal(chip, pins[i].offset, pin->info.name);
		pin->on_own_bus = spidev && pin->owner.kind && owners_is_above(&pin->owner, spidev);
		if (!pin->info.used && !pin->owner.kind && banks_have_gaps(chip) &&
		    gpio_try(pins[i].chip, pins[i].offset) &&
		    (errno == EPROBE_DEFER || errno == ENODEV))
			fail("--%s: this SoC has no pin %s; see the board's header in its manual",
			     pin->option, pin->id);

		check_pin(pin, options->force, taker == TAKER_COMMAND);
	}

	for (const struct wanted_pin *pin = wanted; pin < wanted + NUM_PINS; pin++)
		warn(pin);
}
