// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading and writing the kernel driver's files
 */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/util.h"
#include "sysfs/attributes.h"
#include "sysfs/permissions.h"

#define BACKLIGHT	"device/leds/%s::backlight/"

const char *sysfs_path(const char *name, const char *path)
{
	static char full[PATH_MAX];

	snprintf(full, sizeof(full), SYSFS_CLASS "%s/%s", name, path);

	return full;
}

void sysfs_complain(const char *verb, const char *name, const char *path)
{
	int error = errno;
	/* Read it once, since udev may be changing it. */
	gid_t writers = permissions_writers(sysfs_path(name, path));
	const char *cure = "";

	if (error == EACCES) {
		complain("cannot %s %s: %s; %s; but if the display has only just come, try again",
			 verb, permissions_describe(sysfs_path(name, path), writers),
			 strerror(error), permissions_cure(writers));
		return;
	}

	if (error == EROFS)
		cure = "; a container needs /sys/devices mounted writable";
	else if (error == ENOENT || error == EINVAL)
		cure = "; after an upgrade, a reboot loads the new driver";

	complain("cannot %s %s of %s: %s%s", verb, strrchr(sysfs_path(name, path), '/') + 1, name,
		 strerror(error), cure);
}

void sysfs_fail(const char *verb, const char *name, const char *path)
{
	sysfs_complain(verb, name, path);
	exit(1);
}

bool sysfs_has(const char *name, const char *path)
{
	return !access(sysfs_path(name, path), F_OK);
}

bool sysfs_may_write(const char *name, const char *path)
{
	return !faccessat(AT_FDCWD, sysfs_path(name, path), W_OK, AT_EACCESS);
}

const char *sysfs_link(const char *name, const char *path, char *target)
{
	if (!realpath(sysfs_path(name, path), target))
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
	int fd = open(sysfs_path(name, path), O_RDONLY | O_CLOEXEC);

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
	list = fopen(sysfs_path(name, path), "re");
	if (!list)
		return NULL;

	/* The one in use is in brackets. This does not match "[none]", since that comes first. */
	found = fscanf(list, "%*[^[][%63[^]]", trigger);
	fclose(list);

	return found == 1 ? trigger : NULL;
}

bool sysfs_try_write(const char *name, const char *path, const char *text, size_t len)
{
	int fd = open(sysfs_path(name, path), O_WRONLY | O_CLOEXEC);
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
