// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding a spidev in sysfs, and who else is on its bus
 */

#include <errno.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "base/util.h"
#include "machine/spidev.h"
#include "machine/tree.h"

#define CONTROLLERS	"/spi_master/"

static const char *driver_of(const char *device, char *real)
{
	char path[PATH_MAX + sizeof("/driver")];

	snprintf(path, sizeof(path), "%s/driver", device);

	return realpath(path, real) ? strrchr(real, '/') + 1 : "";
}

void spidev_find(const char *path, char *device)
{
	char link[PATH_MAX];
	struct stat file;

	if (stat(path, &file))
		fail("--spi: cannot find %s: %s; turn SPI on (dtparam=spi=on on a Raspberry Pi), and see that the kernel driver has not taken its place",
		     path, strerror(errno));

	snprintf(link, sizeof(link), "/sys/dev/char/%u:%u/device", major(file.st_rdev),
		 minor(file.st_rdev));
	if (!S_ISCHR(file.st_mode) || !realpath(link, device) || !strstr(device, CONTROLLERS) ||
	    strcmp(driver_of(device, link), "spidev") != 0)
		fail("--spi: %s is no spidev, or /sys is not mounted; it is named like /dev/spidev0.0",
		     path);
}

bool spidev_has_cs_high(const char *path)
{
	char device[PATH_MAX], node[PATH_MAX];

	spidev_find(path, device);

	return tree_node_of(device, node) && tree_has(node, "spi-cs-high");
}

void spidev_each_neighbour(const char *device,
			   void (*visit)(const char *other, const char *driver, const void *data),
			   const void *data)
{
	/* The first controller in the path is the real one, and any others are muxes. */
	const char *bus = strstr(device, CONTROLLERS) + strlen(CONTROLLERS);
	size_t len = bus + strcspn(bus, "/") + 1 - device;
	char other[PATH_MAX], real[PATH_MAX];
	glob_t found = { };

	glob("/sys/bus/spi/devices/*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *driver = driver_of(found.gl_pathv[i], real);

		if (realpath(found.gl_pathv[i], other) && !strncmp(other, device, len) &&
		    strcmp(other, device) != 0 && strcmp(driver, "spi-mux") != 0)
			visit(other, driver, data);
	}
	globfree(&found);
}
