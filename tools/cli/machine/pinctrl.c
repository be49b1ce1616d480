// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading the pin controllers' files in debugfs. Their lines are like these:
 *
 *   pins:         pin 87 (GPIOX_8) 73:periphs-banks ...
 *   pinmux-pins:  pin 87 (GPIOX_8): ffe03000.mmc (GPIO UNCLAIMED) function ...
 *   or if strict: pin 87 (GPIOX_8): device ffe03000.mmc function ...
 */

#include <errno.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/util.h"
#include "machine/pinctrl.h"
#include "machine/tree.h"

#define PINCTRL		"/sys/kernel/debug/pinctrl"

struct pad {
	char folder[PATH_MAX];
	char head[128];		/* how its lines start, up to the bracket after its name */
	unsigned int offset;
};

bool pinctrl_needs_root(void)
{
	return access(PINCTRL, R_OK) && errno == EACCES;
}

/* Whether a line of "pins" is about the chip. If so, it is cut after the name. */
static bool parse_pad(char *line, const struct gpio_chip_info *chip, unsigned int *offset)
{
	char *end = strstr(line, ") "), *label;
	size_t len = strlen(chip->label);

	if (!end || !strchr(line, '('))
		return false;

	*offset = strtoul(end + 2, &label, 10);
	*end = '\0';

	/* The character device cuts a long label. */
	return *label++ == ':' && !strncmp(label, chip->label, len) &&
	       (label[len] == ' ' || len == GPIO_NAME_SIZE - 1);
}

/* Finds the chip's pad that has @name, or with none the offset in @pad. */
static bool find_pad(const struct gpio_chip_info *chip, const char *name, struct pad *pad)
{
	glob_t files = { };
	unsigned int offset;
	bool found = false;
	char line[512];

	glob(PINCTRL "/*/pins", 0, NULL, &files);
	for (size_t i = 0; i < files.gl_pathc && !found; i++) {
		const char *path = files.gl_pathv[i];
		FILE *file = fopen(path, "re");

		if (!file)
			continue;

		while (!found && fgets(line, sizeof(line), file))
			found = parse_pad(line, chip, &offset) &&
				(name ? !strcmp(strrchr(line, '(') + 1, name) :
				 offset == pad->offset);
		fclose(file);
		if (!found)
			continue;

		tree_parent(path, pad->folder);
		snprintf(pad->head, sizeof(pad->head), "%.120s): ", line);
		pad->offset = offset;
	}
	globfree(&files);

	return found;
}

static bool is_numbered(const char *name, const char *prefix)
{
	unsigned int number;

	return !strncasecmp(name, prefix, strlen(prefix)) &&
	       parse_number(name + strlen(prefix), &number);
}

bool pinctrl_find_name(const struct gpio_chip_info *chip, const char *name, unsigned int *offset)
{
	struct pad pad = { };

	/* Ignore names like PIN5 and GPIO17: a user means a header's pin, and not the driver's. */
	if (is_numbered(name, "pin") || is_numbered(name, "gpio") || !find_pad(chip, name, &pad))
		return false;

	*offset = pad.offset;

	return true;
}

/* Writes the owning device's name, if any. A hog is the controller's own setting, and has none. */
static bool parse_owner(char *text, char *device)
{
	const char *word;

	if (strstr(text, "(HOG)"))
		return false;

	word = strsep(&text, "\n ");
	if (!strcmp(word, "device") && text)
		word = strsep(&text, "\n ");
	snprintf(device, NAME_MAX + 1, "%s", word);

	return *word != '(' && strcmp(word, "UNCLAIMED") != 0 && strcmp(word, "GPIO") != 0;
}

bool pinctrl_find_owner(const struct gpio_chip_info *chip, unsigned int offset, char *device)
{
	char path[PATH_MAX + sizeof("/pinmux-pins")], line[512];
	struct pad pad = { .offset = offset };
	bool found = false;
	FILE *file;

	if (!find_pad(chip, NULL, &pad))
		return false;

	sprintf(path, "%s/pinmux-pins", pad.folder);
	file = fopen(path, "re");
	if (!file)
		return false;

	while (!found && fgets(line, sizeof(line), file))
		found = !strncmp(line, pad.head, strlen(pad.head));
	fclose(file);

	return found && parse_owner(line + strlen(pad.head), device);
}
