// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading a Raspberry Pi's config.txt as its firmware does
 */

#include <errno.h>
#include <fnmatch.h>
#include <limits.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/util.h"
#include "machine/config-txt.h"
#include "machine/raspberry-pi.h"
#include "machine/tree.h"

/* Debian's raspi-firmware writes config.txt afresh for each kernel, and ends it with this. */
#define CUSTOM		"/etc/default/raspi-firmware-custom"
#define MAX_DEPTH	4
#define MAX_FILTER	64

/* A model's name, and the [filters] that select it. The first match counts. */
static const char *const models[][2] = {
	{ "Zero 2*", "[pi0][pi0w][pi02]" },
	{ "Zero W*", "[pi0][pi0w]" },
	{ "Zero*", "[pi0]" },
	{ "Model*", "[pi1]" },
	{ "2*", "[pi2]" },
	{ "3 Model [AB]+*", "[pi3][pi3+]" },
	{ "3 Model [AB] Plus*", "[pi3][pi3+]" },
	{ "3*", "[pi3]" },
	{ "400*", "[pi4][pi400]" },
	{ "4*", "[pi4]" },
	{ "500*", "[pi5][pi500]" },
	{ "5*", "[pi5]" },
	{ "Compute Module 3 Plus*", "[pi3][pi3+][cm3+]" },
	{ "Compute Module 3*", "[pi3][cm3]" },
	{ "Compute Module 4S*", "[pi4][cm4s]" },
	{ "Compute Module 4*", "[pi4][cm4]" },
	{ "Compute Module 5*", "[pi5][cm5]" },
	{ "Compute Module [IR]*", "[pi1][cm1]" },
};

struct reading {
	const char *config;
	void (*take)(const struct config_line *line);
	/* The filters that hide what follows, or else empty */
	char other_model[MAX_FILTER];
	char other_filter[MAX_FILTER];	/* [none], or one that only the firmware can judge */
	bool lasts;
};

const char *config_path(void)
{
	static const char *const paths[] = {
		"/boot/firmware/config.txt", "/boot/config.txt", NULL
	};
	const char *const *path = paths;

	while (*path && access(*path, F_OK))
		path++;

	return *path;
}

/* Whether raspi-firmware has written the file, which its first lines then say. */
static bool is_generated(const char *path)
{
	struct property start = tree_read("", path);

	return strstr(start.text, "Do not modify") && strstr(start.text, CUSTOM);
}

const char *config_home(const char *path)
{
	return is_generated(path) ? CUSTOM ", run 'sudo update-initramfs -u -k all'" : path;
}

char *config_value(const struct config_line *line, const char *name)
{
	char *at = line->text + strspn(line->text, " \t");

	if (strncmp(at, name, strlen(name)) != 0)
		return NULL;

	at += strlen(name);
	at += strspn(at, " \t");

	return *at == '=' ? at + 1 + strspn(at + 1, " \t") : NULL;
}

static bool model_passes(const char *filter)
{
	const char *model = pi_model();

	for (size_t i = 0; model && i < ARRAY_SIZE(models); i++)
		if (!fnmatch(models[i][0], model, 0))
			return strcasestr(models[i][1], filter);

	return false;
}

/* A model's filter takes the place of the last such one. Others add up until [all]. */
static void take_filter(struct reading *reading, char *filter)
{
	char *end = strchr(filter, ']');

	if (end)
		end[1] = '\0';

	if (!strcasecmp(filter, "[all]")) {
		*reading->other_model = '\0';
		*reading->other_filter = '\0';
	} else if (!strncasecmp(filter, "[pi", 3) || !strncasecmp(filter, "[cm", 3)) {
		snprintf(reading->other_model, MAX_FILTER, "%s",
			 model_passes(filter) ? "" : filter);
	} else {
		snprintf(reading->other_filter, MAX_FILTER, "%s", filter);
	}
}

static void read_file(struct reading *reading, const char *path, unsigned int depth)
{
	int folder = (int)(strrchr(reading->config, '/') - reading->config);
	char where[PATH_MAX + 32], included[PATH_MAX];
	struct config_line line = { where };
	FILE *file = fopen(path, "re");
	size_t size = 0;

	if (!file) {
		if (errno != ENOENT)
			complain("cannot read %s: %s; try with sudo", path, strerror(errno));
		return;
	}

	for (unsigned int number = 1; getline(&line.text, &size, file) >= 0; number++) {
		char *start = line.text + strspn(line.text, " \t");

		line.text[strcspn(line.text, "\r\n")] = '\0';
		snprintf(where, sizeof(where), "%s, line %u", path, number);
		reading->lasts |= !strcmp(start, "# Inserted by " CUSTOM);
		line.lasts = reading->lasts;

		if (*start == '[')
			take_filter(reading, start);
		line.filter = *reading->other_model ? reading->other_model : reading->other_filter;

		if (strncmp(start, "include ", strlen("include ")) != 0) {
			reading->take(&line);
		} else if (!*line.filter && depth < MAX_DEPTH) {
			start += strlen("include ");
			start += strspn(start, " \t");
			snprintf(included, sizeof(included), "%.*s/%.*s", folder, reading->config,
				 (int)strcspn(start, " \t"), start);
			read_file(reading, included, depth + 1);
		}
	}
	free(line.text);
	fclose(file);
}

void config_read(const char *path, void (*take)(const struct config_line *line))
{
	read_file(&(struct reading){ path, take, .lasts = !is_generated(path) }, path, 0);
}
