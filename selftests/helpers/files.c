// SPDX-License-Identifier: GPL-2.0-only
/*
 * Small files in sysfs and debugfs
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "files.h"

static int file_open(const char *dir, const char *name, int flags)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", dir, name);

	return open(path, flags);
}

int file_try_write(const char *dir, const char *name, const void *data, size_t len)
{
	int fd = file_open(dir, name, O_WRONLY);
	int ret = fd < 0 || write(fd, data, len) < 0 ? -errno : 0;

	if (fd >= 0)
		close(fd);

	return ret;
}

void file_write(const char *dir, const char *name, const char *text)
{
	int ret = file_try_write(dir, name, text, strlen(text));

	if (ret)
		errx(1, "%s/%s: %s", dir, name, strerror(-ret));
}

const char *file_read(const char *dir, const char *name)
{
	static char text[16384];
	int fd = file_open(dir, name, O_RDONLY);
	ssize_t len = fd < 0 ? -1 : read(fd, text, sizeof(text) - 1);

	if (len < 0)
		err(1, "%s/%s", dir, name);
	close(fd);
	text[len] = '\0';

	return text;
}

unsigned long long file_number(const char *dir, const char *name)
{
	return strtoull(file_read(dir, name), NULL, 10);
}
