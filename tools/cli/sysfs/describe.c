// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the kernel driver's files say about a chain
 */

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "args/outputs.h"
#include "args/spec.h"
#include "base/util.h"
#include "sysfs/attributes.h"
#include "sysfs/chains.h"
#include "sysfs/describe.h"

/* Reads a property that the driver has checked to be one number below 256, or returns -1. */
static int read_property(const char *name, const char *node, const char *property)
{
	char path[PATH_MAX], value[SYSFS_SIZE];

	snprintf(path, sizeof(path), "device/of_node/%s/status", node);
	if (sysfs_has(name, path) && strncmp(sysfs_read_word(name, path, value), "ok", 2) != 0)
		return -1;

	snprintf(path, sizeof(path), "device/of_node/%s/%s", node, property);
	if (!sysfs_has(name, path) || sysfs_read(name, path, value) != sizeof(u32))
		return -1;

	return (u8)value[3];
}

/* A single LED may take a digit's point, and only the device tree tells its output. */
static void describe_leds(struct tb627xx_chain *chain, const char *name, const char *nodes)
{
	char top[PATH_MAX], pattern[2 * PATH_MAX];
	glob_t found;

	if (!*sysfs_link(name, "device/of_node", top))
		return;
	snprintf(pattern, sizeof(pattern), "%s/%s", top, nodes);
	if (glob(pattern, 0, NULL, &found))
		return;

	for (size_t i = 0; i < found.gl_pathc; i++) {
		char *node = found.gl_pathv[i] + strlen(top) + 1;
		int output = read_property(name, node, "reg");
		int chip = strchr(node, '/') ? read_property(name, strsep(&node, "/"), "reg") : 0;

		if (output >= 0 && chip >= 0 && chip < chain->num_chips)
			chain->chips[chip].led_mask |= BIT_ULL(output);
	}
	globfree(&found);
}

static const struct tb627xx_part *describe_part(const char *name)
{
	const struct tb627xx_part *part;
	char text[SYSFS_SIZE];

	sysfs_read_word(name, "part", text);
	part = spec_find_part(text, strlen(text));
	if (!part)
		fail("%s is a %s, which this command does not know; upgrade it", name, text);

	return part;
}

static void describe_chip(struct tb627xx_chip *chip, const char *name)
{
	char text[SYSFS_SIZE];

	tb627xx_chip_init(chip, describe_part(name));
	if (chip->part->seg7 &&
	    !outputs_parse(&chip->wiring, sysfs_read_word(name, "outputs", text)))
		fail("%s has a wiring that this command does not know; upgrade it", name);

	/* The LEDs are added after the chips, and a text does not need them. */
	snprintf(text, sizeof(text), "device/leds/%s::backlight/max_brightness", name);
	if (sysfs_has(name, text))
		chip->max_brightness = sysfs_read_number(name, text);
}

const char *describe_name(const struct tb627xx_chain *chain, const char *whole, unsigned int line)
{
	static char name[NAME_MAX];

	if (line > chain->num_chips)
		snprintf(name, sizeof(name), "%s.zone%u", whole, line - chain->num_chips - 1);
	else
		snprintf(name, sizeof(name), line ? "%s.%u" : "%s", whole, line - 1);

	return name;
}

/* Returns the number of the zone that is called @name, or -1. */
static int describe_zones(struct tb627xx_engine *engine, const char *whole, const char *name)
{
	const struct tb627xx_chain *chain = &engine->chain;
	int found = -1;

	for (int i = 0; i < TB627XX_MAX_ZONES; i++) {
		const char *zone = describe_name(chain, whole, 1 + chain->num_chips + i);

		if (!sysfs_are_siblings(whole, zone))
			continue;

		engine->zone_widths[i] = sysfs_read_number(zone, "num_chars");
		engine->num_zones = i + 1;
		if (!strcmp(zone, name))
			found = i;
	}

	return found;
}

unsigned int describe_display(struct tb627xx_engine *engine, const char *name)
{
	struct tb627xx_chain *chain = &engine->chain;
	const char *whole = sysfs_chain_of(name);
	unsigned int line = 0, cells = 0;
	char chip[NAME_MAX];
	int zone;

	chain->chips = allocate(TB627XX_MAX_CHIPS * sizeof(*chain->chips));
	chain->reverse = sysfs_has(name, "device/of_node/toshiba,reverse-chain");
	chain->rotated = read_property(name, ".", "rotation") > 0;

	while (chain->num_chips < TB627XX_MAX_CHIPS) {
		snprintf(chip, sizeof(chip), "%s.%u", whole, chain->num_chips);
		if (!sysfs_are_siblings(whole, chip))
			break;

		describe_chip(&chain->chips[chain->num_chips], chip);
		cells += chain->chips[chain->num_chips++].wiring.digits;
		if (!strcmp(chip, name))
			line = chain->num_chips;
	}

	/* A start-bit part that is alone may have no node of its own. */
	describe_leds(chain, name, "*/led*");
	describe_leds(chain, name, "led*");
	zone = describe_zones(engine, whole, name);
	if (zone >= 0)
		line = 1 + chain->num_chips + zone;

	/* The driver adds the devices one by one: the chain, its chips, and then its zones. */
	if (!chain->num_chips || cells != sysfs_read_number(whole, "num_chars") ||
	    (!line && strcmp(name, whole) != 0))
		fail("%s lacks some of its chips or zones, as it is being added or removed; try again",
		     whole);

	return line;
}
