// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writing a text, raw cells or a notice to the kernel driver, together with its time
 */

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/util.h"
#include "engine/text.h"
#include "sysfs/attributes.h"
#include "sysfs/picture.h"

/* What goes before a text, in a write that also gives its time */
#define PREFIX	"%u %s "

/* The most bytes that can follow the prefix for the attribute @path. */
static size_t room_after_prefix(unsigned int ms, const char *path)
{
	return TB627XX_MAX_MESSAGE - snprintf(NULL, 0, PREFIX, ms, path);
}

/* Writes "MS PATH TEXT" to @timer, so that no kill and no other writer comes between the two. */
static void write_with_time(const char *name, const char *timer, unsigned int ms, const char *path,
			    const char *text, size_t len)
{
	char both[SYSFS_SIZE];
	size_t at = sprintf(both, PREFIX, ms, path);

	memcpy(both + at, text, len);
	sysfs_write(name, timer, both, at + len);
}

static void write_picture(const char *name, const char *path, const char *text, size_t len,
			  uint64_t expires)
{
	uint64_t now = now_ns();
	unsigned int ms;
	int error;

	if (expires == NEVER) {
		sysfs_write(name, path, text, len);
		return;
	}

	ms = expires > now ? (expires - now - 1) / NS_PER_MS + 1 : 1;
	if (len <= room_after_prefix(ms, path)) {
		write_with_time(name, "expire_ms", ms, path, text, len);
		return;
	}

	/* Set the expiry even after an error of the bus, since the driver then keeps the text. */
	error = sysfs_try_write(name, path, text, len) ? 0 : errno;
	sysfs_write_number(name, "expire_ms", ms);
	errno = error;
	if (error)
		sysfs_fail("write", name, path);
}

void picture_write_text(const char *name, const char *text, size_t len, uint64_t expires)
{
	write_picture(name, "message", text, len, expires);
}

size_t picture_max_notice(unsigned int ms)
{
	return room_after_prefix(ms, "notice");
}

void picture_write_notice(const char *name, const char *text, size_t len, unsigned int ms)
{
	write_with_time(name, "notice_ms", ms, "notice", text, len);
}

size_t picture_format(char *text, const struct tb627xx_cell *cells, unsigned int count)
{
	size_t len = 0;

	for (unsigned int i = 0; i < count; i++)
		len += sprintf(text + len, "%02x%c", (u8)cells[i].value,
			       cells[i].value & TB627XX_SEG_COLON ? ':' : ' ');

	return len;
}

void picture_write_cells(const char *name, const struct tb627xx_cell *cells, unsigned int count,
			 uint64_t expires)
{
	char text[SYSFS_SIZE];

	write_picture(name, "segments", text, picture_format(text, cells, count), expires);
}
