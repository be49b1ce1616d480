// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writing a text or raw cells to the kernel driver, with an expiry
 */

#include <stdio.h>
#include <string.h>

#include "base/util.h"
#include "engine/text.h"
#include "sysfs/attributes.h"
#include "sysfs/picture.h"

static bool write_picture(const char *name, const char *path, const char *text, size_t len,
			  uint64_t expires)
{
	uint64_t now = now_ns();
	char both[2 * SYSFS_SIZE];
	unsigned int ms;
	bool written;
	size_t at;

	if (expires == NEVER)
		return sysfs_try_write(name, path, text, len);

	/* In one write where they fit, so that no kill and no other writer comes between. */
	ms = expires > now ? (expires - now - 1) / NS_PER_MS + 1 : 1;
	at = sprintf(both, "%u %s ", ms, path);
	if (at + len <= TB627XX_MAX_MESSAGE) {
		memcpy(both + at, text, len);
		return sysfs_try_write(name, "expire_ms", both, at + len);
	}

	/* Set the expiry even after an error of the bus, since the driver then keeps the text. */
	written = sysfs_try_write(name, path, text, len);

	return sysfs_try_write(name, "expire_ms", both, strcspn(both, " ")) && written;
}

void picture_write_text(const char *name, const char *text, size_t len, uint64_t expires)
{
	if (!write_picture(name, "message", text, len, expires))
		sysfs_fail("write", name, "message");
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

	if (!write_picture(name, "segments", text, picture_format(text, cells, count), expires))
		sysfs_fail("write", name, "segments");
}
