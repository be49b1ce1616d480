// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which kernel an overlay in u-boot-menu's folders is for
 */

#include <ctype.h>
#include <glob.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "base/util.h"
#include "engine/part.h"
#include "machine/u-boot-menu.h"

/* Where u-boot-update looks. It puts /boot before the path again if that is a partition. */
static const char *const overlays[] = {
	"/boot/dtbo*/*.dtbo", "/boot/dtbo/*/*.dtbo",
	"/boot/boot/dtbo*/*.dtbo", "/boot/boot/dtbo/*/*.dtbo",
};

/* Searches the first 64 KiB, which hold all of a script, or an overlay's first nodes. */
static bool file_holds(const char *path, const char *text)
{
	static char start[65536];
	FILE *file = fopen(path, "re");
	size_t len;

	if (!file)
		return false;

	len = fread(start, 1, sizeof(start), file);
	fclose(file);

	return memmem(start, len, text, strlen(text));
}

static bool has_kernel_folders(void)
{
	return !access("/boot/extlinux/extlinux.conf", F_OK) &&
	       file_holds("/usr/sbin/u-boot-update", "${U_BOOT_FDT_OVERLAYS_DIR}${_VERSION}");
}

void menu_advise_on_one_kernel(void)
{
	struct utsname system;

	uname(&system);
	if (has_kernel_folders())
		complain("this overlay fits only the device tree of Linux %s; give it to that kernel alone, by the steps for u-boot-menu in the manual's other-boards.rst",
			 system.release);
	else
		complain("warning: this overlay fits only the device tree of Linux %s, and with another it can take a disk's pins; before you upgrade or change the kernel, take it out of the boot loader's settings, and afterwards write it again",
			 system.release);
}

static bool is_ours(const char *path)
{
	for (const struct tb627xx_part *const *part = tb627xx_parts; *part; part++)
		if (file_holds(path, (*part)->compatible))
			return true;

	return false;
}

static bool is_for_another_kernel(const char *path, const char *release)
{
	const char *version = strstr(path, "/dtbo") + strlen("/dtbo");
	size_t len = strlen(release);

	version += *version == '/';

	return isdigit((unsigned char)*version) && strchr(version, '/') &&
	       (strncmp(version, release, len) != 0 || version[len] != '/');
}

bool menu_explain_no_node(void)
{
	const char *own = NULL, *other = NULL;
	struct utsname system;
	glob_t found = { };

	uname(&system);
	for (size_t i = 0; i < ARRAY_SIZE(overlays); i++)
		glob(overlays[i], found.gl_pathc ? GLOB_APPEND : 0, NULL, &found);

	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *path = found.gl_pathv[i];

		if (is_ours(path))
			*(is_for_another_kernel(path, system.release) ? &other : &own) = path;
	}

	if (own)
		complain("there is no display in the device tree, though there is %s; run 'sudo u-boot-update', see that /boot/extlinux/extlinux.conf names it and a device tree, and reboot",
			 own);
	else if (other)
		complain("there is no display in the device tree, as %s is for another kernel than Linux %s; do not copy it, but write it again with 'tb627xx --chain ... overlay', and install it for this kernel",
			 other, system.release);
	globfree(&found);

	return own || other;
}
