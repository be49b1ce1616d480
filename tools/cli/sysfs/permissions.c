// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who may write to a file of the kernel driver's, and how this user can come to
 */

#include <grp.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/util.h"
#include "sysfs/permissions.h"

gid_t permissions_writers(const char *path)
{
	struct stat file;

	return !stat(path, &file) && file.st_mode & 0020 ? file.st_gid : 0;
}

const char *permissions_describe(const char *path, gid_t writers)
{
	static char text[PATH_MAX + LOGIN_NAME_MAX];
	const struct group *group = getgrgid(writers);
	char id[16];

	snprintf(id, sizeof(id), "%u", writers);
	snprintf(text, sizeof(text), "%s (group %s)", path, group ? group->gr_name : id);

	return text;
}

static bool in_group(gid_t group)
{
	int count = getgroups(0, NULL);
	gid_t *groups = allocate((count + 1) * sizeof(*groups));
	bool found = group == getegid();

	count = getgroups(count, groups);
	for (int i = 0; i < count; i++)
		found |= groups[i] == group;
	free(groups);

	return found;
}

const char *permissions_cure(gid_t writers)
{
	const struct group *ours = getgrnam("auxdisplay");

	if (!writers && ours && in_group(ours->gr_gid))
		return "install tb627xx's udev rule, or use sudo";
	if (!writers)
		return "join the group auxdisplay and install tb627xx's udev rule, or use sudo";
	if (in_group(writers))
		return "you are in that group, so look for a security policy";
	if (ours && ours->gr_gid == writers)
		return "join the group with 'sudo usermod -aG auxdisplay $USER', and log in again";

	return "another udev rule has given it to that group; join it, or use sudo";
}
