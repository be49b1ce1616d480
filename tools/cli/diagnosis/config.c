// SPDX-License-Identifier: GPL-2.0-only
/*
 * What can be wrong with the lines that load our overlays in a Raspberry Pi's config.txt
 */

#include <fnmatch.h>
#include <limits.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "args/spec.h"
#include "base/util.h"
#include "diagnosis/diagnosis.h"
#include "machine/config-txt.h"
#include "machine/raspberry-pi.h"
#include "machine/tree.h"

#define MAX_DISPLAYS	32

/* The SPI buses that the overlays' parameters can choose. The first is the default. */
static const struct bus {
	const char *parameter;
	const char *alias;
	const char *path;	/* for an upstream tree, which has no alias */
	unsigned int select;
} buses[] = {
	{ "spi0-0", "spi0" },
	{ "spi0-1", "spi0", NULL, 1 },
	{ "spi1-0", "spi1" },
	{ "upstream-spi0-0", "spi0", "/soc/spi@7e204000" },
	{ "upstream-spi0-1", "spi0", "/soc/spi@7e204000", 1 },
	{ "upstream-spi1-0", "spi1", "/soc/spi@7e215080" },
};

/* A dtoverlay= line, with its dtparam= lines */
static struct display {
	char *where;
	const struct tb627xx_part *part;
	const struct bus *bus;
	unsigned int data_pin;
	bool gpio;
	bool after_spi1;
	bool lasts;
} displays[MAX_DISPLAYS];

/* Static, since config_read()'s callback has no data pointer. */
static struct diagnosis result;
/* The last line of ours that a filter hides, and that filter */
static char hidden[PATH_MAX], hidden_by[CONFIG_MAX_LINE];

static void take_parameters(struct display *display, char *list)
{
	for (char *value; (value = strsep(&list, ", \t"));) {
		const char *name = strsep(&value, "=");
		bool on = !value || (!strchr("nf0", *value) && strcmp(value, "off") != 0);

		if (!strcmp(name, "gpio"))
			display->gpio = on;
		if (!strcmp(name, "data_pin") && value)
			display->data_pin = strtoul(value, NULL, 0);
		for (size_t i = 0; i < ARRAY_SIZE(buses); i++)
			if (!strcmp(name, buses[i].parameter))
				display->bus = on ? &buses[i] : buses;
	}
}

static void take_line(const struct config_line *line)
{
	char *overlay = config_value(line, "dtoverlay"), *list = config_value(line, "dtparam");
	size_t len = overlay ? strcspn(overlay, ",: \t") : 0;
	const struct tb627xx_part *part = overlay ? spec_find_part(overlay, len) : NULL;
	static struct display *display;
	static bool spi1;

	if (*line->filter) {
		if (part) {
			snprintf(hidden, sizeof(hidden), "%s", line->where);
			snprintf(hidden_by, sizeof(hidden_by), "%s", line->filter);
		}
		return;
	}

	if (overlay) {
		spi1 |= !fnmatch("spi1-[1-3]cs*", overlay, 0);
		list = overlay + len + !!overlay[len];
		display = part && result.seen < MAX_DISPLAYS ? &displays[result.seen++] : NULL;
		if (display)
			*display = (struct display){
				duplicate(line->where), part, buses, .data_pin = 10,
				.after_spi1 = spi1, .lasts = line->lasts,
			};
	}
	if (!display || !list)
		return;

	if (strlen(line->text) > CONFIG_MAX_LINE) {
		complain("%s: it has %zu characters, and the firmware reads only %d; move the last parameters to a dtparam= line after it, and reboot",
			 line->where, strlen(line->text), CONFIG_MAX_LINE);
		result.findings++;
	}
	take_parameters(display, list);
}

/* Whether the display's overlay file exists. Writes its path either way. */
static bool has_file(const struct display *display, const char *config, char *path)
{
	int len = (int)(strrchr(config, '/') - config);

	/* Ubuntu boots from a folder within the partition. */
	snprintf(path, PATH_MAX, "%.*s/current/overlays", len, config);
	snprintf(path, PATH_MAX, "%.*s/%soverlays/%s.dtbo", len, config,
		 access(path, F_OK) ? "" : "current/", display->part->name);

	return !access(path, F_OK);
}

static bool has_node(const struct display *display)
{
	struct property alias = tree_read(TREE "/aliases", display->bus->alias);
	char path[PATH_MAX];

	if (display->gpio)
		snprintf(path, sizeof(path), "display@%x", display->data_pin);
	else
		snprintf(path, sizeof(path), "%s/display@%u", display->bus->path ?: alias.text,
			 display->bus->select);

	return tree_has(TREE, path);
}

/* Returns an earlier display whose node would have the same name, or NULL. */
static const struct display *find_twin(const struct display *display)
{
	for (const struct display *other = displays; other < display; other++)
		if (other->gpio == display->gpio &&
		    (display->gpio ? other->data_pin == display->data_pin :
		     !strcmp(other->bus->alias, display->bus->alias) &&
		     other->bus->select == display->bus->select))
			return other;

	return NULL;
}

/* Returns whether there is a finding. */
static bool check_display(const struct display *display, const char *config, bool any_node)
{
	const struct display *twin = find_twin(display);
	bool missing = !has_node(display), spi = !display->gpio;
	const char *where = display->where;
	char path[PATH_MAX];

	if (pi_tree_lacks_label() && pi_tree_has_header())
		complain("%s: it cannot load, as this device tree has no labels; load what 'tb627xx --chain ... overlay' writes in its place, or use a later kernel",
			 where);
	else if (pi_tree_lacks_label())
		complain("%s: it cannot load, as this device tree has no label gpio; use a kernel that knows the header, such as Raspberry Pi's own",
			 where);
	else if (!has_file(display, config, path))
		complain("%s: %s is missing; install tb627xx again, and reboot", where, path);
	else if (missing && spi && !display->bus->path && pi_tree_is_upstream())
		complain("%s: it cannot load, as this device tree has no spidev; name the bus with upstream-%s, and reboot",
			 where, display->bus->parameter);
	else if (missing && spi && !strcmp(display->bus->parameter, "spi1-0") &&
		 !display->after_spi1)
		complain("%s: it cannot load, as SPI1 is not set up; put dtoverlay=spi1-1cs before it, and reboot",
			 where);
	else if (twin && spi)
		complain("%s: it has the chip select of %s, so the two become one display; give it another, as with %sspi0-%u, and reboot",
			 where, twin->where, display->bus->path ? "upstream-" : "",
			 !display->bus->select);
	else if (twin)
		complain("%s: it has the data_pin of %s, so the two become one display; give it pins of its own, and reboot",
			 where, twin->where);
	else if (!display->lasts)
		complain("%s: the next kernel update will take it away; move it to %s, and reboot",
			 where, config_home(config));
	else if (missing && any_node)
		complain("%s: the device tree has no display for it; the line must have no comment, and no space around = or between parameters; reboot, and read the firmware's complaints with 'sudo vclog -m'",
			 where);
	else
		return false;

	return true;
}

struct diagnosis diagnose_config(const char *path, bool any_node)
{
	config_read(path, take_line);
	for (unsigned int i = 0; i < result.seen; i++)
		result.findings += check_display(&displays[i], path, any_node);

	/* Beside a display that is there, a hidden line is likely meant for another board. */
	if (*hidden && !result.seen && !any_node) {
		complain("%s: it counts only where the filter %s holds; put a line [all] before it, and reboot",
			 hidden, hidden_by);
		result = (struct diagnosis){ .seen = 1, .findings = 1 };
	}

	return result;
}
