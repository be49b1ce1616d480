// SPDX-License-Identifier: GPL-2.0-only
/*
 * From what a user calls a GPIO to its chip and offset
 */

#include <errno.h>
#include <fnmatch.h>
#include <glob.h>
#include <limits.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/util.h"
#include "gpio/pins.h"
#include "machine/banks.h"
#include "machine/pinctrl.h"
#include "machine/raspberry-pi.h"

struct chip {
	char path[PATH_MAX];	/* with no link in it */
	struct gpiod_chip *handle;
	int error;		/* why there is no handle */
	struct gpio_chip_info info;
	char (*names)[GPIO_NAME_SIZE];	/* of its pins, each read when first needed */
	unsigned int num_names;
};

static struct chip *chips;
static size_t num_chips;

static struct chip *chip_at(const char *path)
{
	for (size_t i = 0; i < num_chips; i++)
		if (!strcmp(chips[i].path, path))
			return &chips[i];

	return NULL;
}

static void open_chips(void)
{
	glob_t found;

	if (glob("/dev/gpiochip*", 0, NULL, &found))
		fail("this machine has no GPIO chip (/dev/gpiochip*); try --simulate");

	chips = allocate(found.gl_pathc * sizeof(*chips));
	for (size_t i = 0; i < found.gl_pathc; i++) {
		struct chip *chip = &chips[num_chips];

		/* Raspberry Pi OS keeps a chip's earlier number as a link. */
		if (!realpath(found.gl_pathv[i], chip->path) || chip_at(chip->path))
			continue;

		chip->handle = gpio_open(chip->path, &chip->info);
		chip->error = errno;
		num_chips++;
	}
	globfree(&found);
}

static void need_open(const struct chip *chip)
{
	if (!chip->handle)
		fail("cannot open %s: %s%s", chip->path, strerror(chip->error),
		     chip->error == EACCES ?
		     "; join the group that owns it (often gpio), or use sudo" : "");
}

/* Exits if any chip could not be opened, since what was not found may be on it. */
static void need_all_open(void)
{
	for (size_t i = 0; i < num_chips; i++)
		need_open(&chips[i]);
}

static struct chip *chip_by_label(const char *label)
{
	struct chip *match = NULL;
	char list[512] = "";
	size_t used = 0;

	for (struct chip *chip = chips; chip < chips + num_chips; chip++) {
		if (used < sizeof(list))
			used += snprintf(list + used, sizeof(list) - used, " %s (%s)",
					 chip->info.name, chip->info.label);
		if (!chip->handle || strcmp(chip->info.label, label) != 0)
			continue;
		if (match)
			fail("%s and %s are both labelled '%s'; use one of those names",
			     match->info.name, chip->info.name, label);
		match = chip;
	}
	if (match)
		return match;

	need_all_open();
	fail("there is no GPIO chip '%s'; this machine has%s", label, list);
}

static struct chip *find_chip(const char *id)
{
	char path[PATH_MAX], real[PATH_MAX];
	const char *prefix = strchr(id, '/') ? "" : "/dev/";
	struct chip *chip;
	unsigned int number;

	snprintf(path, sizeof(path), "%s%s",
		 parse_number(id, &number) ? "/dev/gpiochip" : prefix, id);
	chip = realpath(path, real) ? chip_at(real) : NULL;
	if (!chip)
		return chip_by_label(id);

	need_open(chip);

	return chip;
}

struct gpio_pin_info pins_describe(struct pin pin)
{
	struct gpio_pin_info info;

	if (gpio_describe(pin.chip, pin.offset, &info))
		fail("cannot read the state of line %u: %s", pin.offset, strerror(errno));

	return info;
}

static const char *name_of(struct chip *chip, unsigned int offset)
{
	struct pin pin = { chip->handle, chip->num_names };

	chip->names = chip->names ?: allocate(chip->info.num_pins * sizeof(*chip->names));
	for (; pin.offset <= offset; chip->num_names = ++pin.offset)
		snprintf(chip->names[pin.offset], GPIO_NAME_SIZE, "%s", pins_describe(pin).name);

	return chip->names[offset];
}

/* Finds the pin whose name is @name and then @more, which is a pattern. */
static bool find_named(struct chip *chip, const char *name, const char *more, unsigned int *offset)
{
	size_t len = strlen(name);

	for (*offset = 0; len && *offset < chip->info.num_pins; ++*offset) {
		const char *given = name_of(chip, *offset);

		if (!strncmp(given, name, len) && !fnmatch(more, given + len, 0))
			return true;
	}

	return false;
}

static bool by_given_name(struct chip *chip, const char *name, unsigned int *offset)
{
	return find_named(chip, name, "", offset);
}

/* Matches a BeagleBone's names, which are like "P9_22 [spi0_sclk]". */
static bool by_name_with_remark(struct chip *chip, const char *name, unsigned int *offset)
{
	return find_named(chip, name, " [[]*", offset);
}

/* Matches the SoC's own names: most trees name no pin, and Debian's call a Pi's GPIO10 SPI_MOSI. */
static bool by_soc_name(struct chip *chip, const char *name, unsigned int *offset)
{
	if (!pi_is_header(&chip->info))
		return banks_find_name(&chip->info, name, offset) ||
		       pinctrl_find_name(&chip->info, name, offset);

	return !strncmp(name, "GPIO", strlen("GPIO")) &&
	       parse_number(name + strlen("GPIO"), offset) && *offset < chip->info.num_pins;
}

/* The first way that finds a pin decides. */
static bool (*const ways[])(struct chip *chip, const char *name, unsigned int *offset) = {
	by_given_name, by_name_with_remark, by_soc_name,
};

static struct pin pin_on_chip(struct chip *chip, const char *option, const char *id)
{
	struct pin pin = { chip->handle, 0, &chip->info };
	bool number = parse_number(id, &pin.offset);

	if (number && pin.offset < chip->info.num_pins)
		return pin;
	for (size_t way = 0; !number && way < ARRAY_SIZE(ways); way++)
		if (ways[way](chip, id, &pin.offset))
			return pin;

	fail("--%s: %s has no line '%s'; its offsets are 0 to %u", option, chip->info.name, id,
	     chip->info.num_pins - 1);
}

/* Searches @usual first, and then all chips. The result has no chip if nothing was found. */
static struct pin pin_by_name(struct chip *usual, const char *option, const char *name)
{
	struct pin pin = { };
	unsigned int offset;

	for (size_t way = 0; way < ARRAY_SIZE(ways) && !pin.chip; way++) {
		if (usual && ways[way](usual, name, &offset))
			return (struct pin){ usual->handle, offset, &usual->info };

		for (struct chip *chip = chips; chip < chips + num_chips; chip++) {
			if (!chip->handle || !ways[way](chip, name, &offset))
				continue;
			if (pin.chip)
				fail("--%s: %s and %s both have a line '%s'; choose with --gpiochip",
				     option, pin.chip_info->name, chip->info.name, name);
			pin = (struct pin){ chip->handle, offset, &chip->info };
		}
	}

	return pin;
}

static void __noreturn refuse_name(const char *option, const char *name)
{
	const struct gpio_chip_info *largest = &chips->info;

	need_all_open();
	for (const struct chip *chip = chips; chip < chips + num_chips; chip++)
		if (chip->info.num_pins > largest->num_pins)
			largest = &chip->info;

	fail("--%s: no GPIO line is named '%s'; CHIP:OFFSET always works, as in %s:0 to %s:%u for the lines of %s%s",
	     option, name, largest->name, largest->name, largest->num_pins - 1, largest->label,
	     pinctrl_needs_root() ? "; with sudo, the kernel may know more names" : "");
}

static struct pin find_pin(struct chip *usual, const char *option, const char *id)
{
	const char *colon = strrchr(id, ':');
	char chip_id[PATH_MAX];
	struct pin pin;

	if (parse_number(id, &pin.offset)) {
		if (!usual)
			fail_usage("--%s %s is an offset, so say on which chip with --gpiochip",
				   option, id);
		return pin_on_chip(usual, option, id);
	}

	pin = pin_by_name(usual, option, id);
	if (pin.chip)
		return pin;
	if (!colon)
		refuse_name(option, id);

	snprintf(chip_id, sizeof(chip_id), "%.*s", (int)(colon - id), id);

	return pin_on_chip(find_chip(chip_id), option, colon + 1);
}

void pins_find(const struct options *options, struct pin *pins)
{
	struct chip *usual = NULL;

	for (unsigned int i = 0; i < NUM_PINS; i++) {
		const char *option = options_pin_name(options, i);

		pins[i] = (struct pin){ };
		if (!options->pins[i])
			continue;

		if (!chips) {
			open_chips();
			usual = options->gpiochip ? find_chip(options->gpiochip) : NULL;
		}

		pins[i] = find_pin(usual, option, options->pins[i]);
		for (unsigned int j = 0; j < i; j++)
			if (pins[j].chip == pins[i].chip && pins[j].offset == pins[i].offset)
				fail_usage("--%s and --%s are the same line; each needs its own",
					   options_pin_name(options, j), option);
	}
}
