// SPDX-License-Identifier: GPL-2.0-only
/*
 * Its pin controllers call a line free that SPI has, so this asks the device tree.
 */

#include <endian.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "gpio/raspberry-pi.h"

#define DEVICES		"/sys/bus/platform/devices/"
#define CELL		sizeof(uint32_t)

/* Room for every pin of a chip, and a NUL that is always there. */
struct property {
	union {
		char text[1024];
		uint32_t cells[1024 / CELL];
	};
	size_t len;
};

bool pi_posts_writes(const struct gpio_chip_info *chip)
{
	return !strcmp(chip->label, "pinctrl-rp1");
}

bool pi_is_header(const struct gpio_chip_info *chip)
{
	return !strcmp(chip->label, "pinctrl-bcm2835") || !strcmp(chip->label, "pinctrl-bcm2711") ||
	       pi_posts_writes(chip);
}

/* One that is missing is empty. */
static struct property read_property(const char *node, const char *name)
{
	struct property property = { };
	char path[PATH_MAX];
	ssize_t len;
	int fd;

	snprintf(path, sizeof(path), "%s/%s", node, name);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return property;

	len = read(fd, property.text, sizeof(property.text) - 1);
	close(fd);
	property.len = len < 0 ? 0 : len;

	return property;
}

static bool has_cell(const char *node, const char *name, uint32_t value)
{
	struct property property = read_property(node, name);

	for (size_t i = 0; i < property.len / CELL; i++)
		if (be32toh(property.cells[i]) == value)
			return true;

	return false;
}

static bool has_string(const char *node, const char *name, const char *value)
{
	struct property property = read_property(node, name);

	for (size_t at = 0; at < property.len; at += strlen(property.text + at) + 1)
		if (!strcmp(property.text + at, value))
			return true;

	return false;
}

/* A group lists its pins by number or by name, itself or in its children. */
static bool group_has_pin(const char *group, unsigned int offset)
{
	char name[GPIO_NAME_SIZE], pattern[PATH_MAX];
	glob_t children = { };
	bool found;

	snprintf(name, sizeof(name), "gpio%u", offset);
	found = has_cell(group, "brcm,pins", offset) || has_string(group, "pins", name);

	snprintf(pattern, sizeof(pattern), "%s/*", group);
	glob(pattern, GLOB_ONLYDIR, NULL, &children);
	for (size_t i = 0; i < children.gl_pathc && !found; i++)
		found = has_string(children.gl_pathv[i], "pins", name);
	globfree(&children);

	return found;
}

/* A node has a device only if it is enabled. */
static const char *spi_with_group(const char *group)
{
	struct property phandle = read_property(group, "phandle");
	static char name[NAME_MAX + 1];
	glob_t nodes = { };

	*name = '\0';
	if (phandle.len == CELL)
		glob(DEVICES "*.spi/of_node", 0, NULL, &nodes);
	for (size_t i = 0; i < nodes.gl_pathc && !*name; i++) {
		const char *device = nodes.gl_pathv[i] + strlen(DEVICES);

		if (has_cell(nodes.gl_pathv[i], "pinctrl-0", be32toh(phandle.cells[0])))
			snprintf(name, sizeof(name), "%.*s", (int)strcspn(device, "/"), device);
	}
	globfree(&nodes);

	return *name ? name : NULL;
}

const char *pi_spi_of(const struct gpio_chip_info *chip, unsigned int offset)
{
	char pattern[PATH_MAX];
	const char *spi = NULL;
	glob_t groups = { };

	if (!pi_is_header(chip))
		return NULL;

	snprintf(pattern, sizeof(pattern), "/sys/bus/gpio/devices/%s/of_node/*", chip->name);
	glob(pattern, GLOB_ONLYDIR, NULL, &groups);
	for (size_t i = 0; i < groups.gl_pathc && !spi; i++)
		if (group_has_pin(groups.gl_pathv[i], offset))
			spi = spi_with_group(groups.gl_pathv[i]);
	globfree(&groups);

	return spi;
}
