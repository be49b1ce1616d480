// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding the kernel driver's displays
 */

#include <limits.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <string.h>

#include "base/util.h"
#include "sysfs/attributes.h"
#include "sysfs/chains.h"

/* Finds the chains by refresh_ms, which chips and zones lack. */
const glob_t *sysfs_chains(void)
{
	static glob_t found;

	if (found.gl_pathc || glob(SYSFS_CLASS "*/refresh_ms", 0, NULL, &found))
		return &found;

	for (size_t i = 0; i < found.gl_pathc; i++) {
		*strrchr(found.gl_pathv[i], '/') = '\0';
		found.gl_pathv[i] += strlen(SYSFS_CLASS);
	}

	return &found;
}

bool sysfs_are_siblings(const char *name, const char *other)
{
	char path[NAME_MAX + sizeof("../")];

	snprintf(path, sizeof(path), "../%s", other);

	return sysfs_has(name, path);
}

const char *sysfs_chain_of(const char *name)
{
	const glob_t *found = sysfs_chains();

	for (size_t i = 0; i < found->gl_pathc; i++)
		if (sysfs_are_siblings(name, found->gl_pathv[i]))
			return found->gl_pathv[i];

	fail("%s belongs to no chain of the tb627xx driver", name);
}

const char *sysfs_choose(const char *name)
{
	const glob_t *found = sysfs_chains();
	char list[512] = "";
	size_t used = 0;

	if (name && !strchr(name, '/') && sysfs_has(name, "segments"))
		return name;
	if (!found->gl_pathc)
		fail("the driver has no display; 'tb627xx status' says why, or use --chain");
	if (!name && found->gl_pathc == 1)
		return found->gl_pathv[0];

	for (size_t i = 0; i < found->gl_pathc && used < sizeof(list); i++)
		used += snprintf(list + used, sizeof(list) - used, " %s", found->gl_pathv[i]);
	if (name)
		fail("there is no display '%s'; the driver has%s", name, list);

	fail_usage("choose a display with --display; the driver has%s", list);
}

const char *sysfs_find_consumer(const char *consumer)
{
	const glob_t *found = sysfs_chains();

	for (size_t i = 0; i < found->gl_pathc; i++) {
		char device[PATH_MAX], expected[PATH_MAX];

		snprintf(expected, sizeof(expected), "tb627xx %s",
			 sysfs_link(found->gl_pathv[i], "device", device));
		if (!strncmp(consumer, expected, GPIO_MAX_NAME_SIZE - 1))
			return found->gl_pathv[i];
	}

	return NULL;
}
