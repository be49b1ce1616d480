// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding, reading and writing the kernel driver's files
 */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <grp.h>
#include <limits.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/util.h"
#include "sysfs/attributes.h"

#define CLASS		"/sys/class/auxdisplay/"
#define BACKLIGHT	"device/leds/%s::backlight/"

static const char *full_path(const char *name, const char *path)
{
	static char full[PATH_MAX];

	snprintf(full, sizeof(full), CLASS "%s/%s", name, path);

	return full;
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

/* How this user can come to write to a file that the group @writers may write to. */
static const char *cure_for_refusal(gid_t writers)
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

const char *sysfs_name_with_group(const char *name, const char *path, gid_t writers)
{
	static char text[PATH_MAX + LOGIN_NAME_MAX];
	const struct group *group = getgrgid(writers);
	char id[16];

	snprintf(id, sizeof(id), "%u", writers);
	snprintf(text, sizeof(text), "%s (group %s)", full_path(name, path),
		 group ? group->gr_name : id);

	return text;
}

void sysfs_complain(const char *verb, const char *name, const char *path)
{
	int error = errno;
	/* Read it once, since udev may be changing it. */
	gid_t writers = sysfs_writing_group(name, path);
	const char *cure = "";

	if (error == EACCES) {
		complain("cannot %s %s: %s; %s; but if the display has only just come, try again",
			 verb, sysfs_name_with_group(name, path, writers), strerror(error),
			 cure_for_refusal(writers));
		return;
	}

	if (error == EROFS)
		cure = "; a container needs /sys/devices mounted writable";
	else if (error == ENOENT && sysfs_has(name, "message") && !sysfs_has(name, "notice"))
		cure = "; the driver that is loaded is older than this command, so reboot";

	complain("cannot %s %s of %s: %s%s", verb, strrchr(full_path(name, path), '/') + 1, name,
		 strerror(error), cure);
}

void sysfs_fail(const char *verb, const char *name, const char *path)
{
	sysfs_complain(verb, name, path);
	exit(1);
}

bool sysfs_has(const char *name, const char *path)
{
	return !access(full_path(name, path), F_OK);
}

bool sysfs_may_write(const char *name, const char *path)
{
	return !faccessat(AT_FDCWD, full_path(name, path), W_OK, AT_EACCESS);
}

gid_t sysfs_writing_group(const char *name, const char *path)
{
	struct stat file;

	return !stat(full_path(name, path), &file) && file.st_mode & 0020 ? file.st_gid : 0;
}

const char *sysfs_link(const char *name, const char *path, char *target)
{
	if (!realpath(full_path(name, path), target))
		return "";

	return strrchr(target, '/') + 1;
}

const char *sysfs_backlight(const char *name, char *path)
{
	snprintf(path, PATH_MAX, BACKLIGHT "brightness", name);

	return path;
}

int sysfs_open(const char *name, const char *path)
{
	int fd = open(full_path(name, path), O_RDONLY | O_CLOEXEC);

	if (fd < 0)
		sysfs_fail("read", name, path);

	return fd;
}

size_t sysfs_read(const char *name, const char *path, char *text)
{
	int fd = sysfs_open(name, path);
	ssize_t len = read(fd, text, SYSFS_SIZE - 1);

	if (len < 0)
		sysfs_fail("read", name, path);
	close(fd);
	text[len] = '\0';

	return len;
}

const char *sysfs_read_word(const char *name, const char *path, char *text)
{
	sysfs_read(name, path, text);
	text[strcspn(text, "\n")] = '\0';

	return text;
}

unsigned int sysfs_read_number(const char *name, const char *path)
{
	char text[SYSFS_SIZE];

	sysfs_read(name, path, text);

	return strtoul(text, NULL, 10);
}

const char *sysfs_trigger(const char *name, char *trigger)
{
	char path[NAME_MAX + sizeof(BACKLIGHT "trigger")];
	FILE *list;
	int found;

	/* A kernel that was built without triggers has no such file. */
	snprintf(path, sizeof(path), BACKLIGHT "trigger", name);
	list = fopen(full_path(name, path), "re");
	if (!list)
		return NULL;

	/* The one in use is in brackets. This does not match "[none]", since that comes first. */
	found = fscanf(list, "%*[^[][%63[^]]", trigger);
	fclose(list);

	return found == 1 ? trigger : NULL;
}

bool sysfs_try_write(const char *name, const char *path, const char *text, size_t len)
{
	int fd = open(full_path(name, path), O_WRONLY | O_CLOEXEC);
	/* An empty write would not reach the driver. */
	bool written = fd >= 0 && write(fd, len ? text : "\n", len ?: 1) >= 0;

	if (fd >= 0)
		close(fd);

	return written;
}

void sysfs_write(const char *name, const char *path, const char *text, size_t len)
{
	if (!sysfs_try_write(name, path, text, len))
		sysfs_fail("write", name, path);
}

void sysfs_write_number(const char *name, const char *path, unsigned int value)
{
	char text[16];

	sysfs_write(name, path, text, sprintf(text, "%u", value));
}

/* Finds the chains by refresh_ms, which chips and zones lack. */
const glob_t *sysfs_chains(void)
{
	static glob_t found;

	if (found.gl_pathc || glob(CLASS "*/refresh_ms", 0, NULL, &found))
		return &found;

	for (size_t i = 0; i < found.gl_pathc; i++) {
		*strrchr(found.gl_pathv[i], '/') = '\0';
		found.gl_pathv[i] += strlen(CLASS);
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
