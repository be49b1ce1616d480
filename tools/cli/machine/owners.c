// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding the device that has a pin, and what hangs on that device
 *
 * The device tree also knows the devices whose drivers have yet to load, and debugfs also
 * knows the SoCs whose trees do not list pins plainly. So both are asked.
 */

#include <endian.h>
#include <fnmatch.h>
#include <glob.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "machine/banks.h"
#include "machine/displays.h"
#include "machine/owners.h"
#include "machine/pinctrl.h"
#include "machine/raspberry-pi.h"
#include "machine/tree.h"

#define MAX_GROUPS	64

/*
 * The devices that a board cannot do without, by a node's name, compatible or property. A
 * node's children count as the node, and so do the users of its PWM.
 */
static const struct kind {
	const char *what;
	const char *loss;
	const char *names[7];
	const char *compatibles[5];
	const char *properties[3];
} kinds[] = {
	{ "MMC controller", "its disk, card or radio",
	  { "mmc@*", "*mmc*@*", "sd@*", "sdh*@*", "sdio@*", "?sdhc@*" } },
	{ "controller", "its disk", { "sata@*", "ufs*@*" }, { "mmc-spi-slot" } },
	{ "controller", "its flash memory", { "*nand*@*", "nand-controller", "flash@*" },
	  { "jedec,*", "spi-nand", "atmel,dataflash", "cfi-flash" } },
	{ "controller", "its network", { "ethernet*", "mdio*", "wifi@*" } },
	{ "device", "its control of power to the board", { "regulator*", "pmic*" },
	  { "pwm-regulator" }, { "regulator-name", "system-power-controller" } },
	{ "device", "its guard against overheating", .properties = { "#thermal-sensor-cells" } },
};

/* Storage and networks in sysfs, which also knows what is behind PCIe or USB. */
static const struct {
	const char *devices;
	const char *what;
} classes[] = {
	{ "/sys/class/mtd/*", "flash memory" },
	{ "/sys/class/block/*", "disk" },
	{ "/sys/class/net/*", "network interface" },
};

struct search {
	const struct gpio_chip_info *chip;
	uint32_t groups[MAX_GROUPS];
	unsigned int num_groups;
	struct owner worst;
};

bool owners_is_above(const struct owner *owner, const char *device)
{
	char part[sizeof(owner->name) + 2];

	sprintf(part, "/%s/", owner->name);

	return strstr(device, part);
}

/* Writes the owner's loss, if sysfs has a disk or a network interface below it. */
static bool name_loss(struct owner *owner)
{
	for (size_t i = 0; i < ARRAY_SIZE(classes) && !*owner->loss; i++) {
		glob_t found = { };

		glob(classes[i].devices, 0, NULL, &found);
		for (size_t j = 0; j < found.gl_pathc && !*owner->loss; j++) {
			char path[PATH_MAX] = "";

			if (readlink(found.gl_pathv[j], path, sizeof(path) - 1) > 0 &&
			    owners_is_above(owner, path))
				snprintf(owner->loss, sizeof(owner->loss), "the %s %s",
					 classes[i].what, tree_name(path));
		}
		globfree(&found);
	}

	return *owner->loss;
}

static bool is_of_kind(const char *node, const struct kind *kind)
{
	for (const char *const *name = kind->names; *name; name++)
		if (!fnmatch(*name, tree_name(node), 0))
			return true;
	for (const char *const *compatible = kind->compatibles; *compatible; compatible++)
		if (tree_has_string(node, "compatible", *compatible))
			return true;
	for (const char *const *property = kind->properties; *property; property++)
		if (tree_has(node, *property))
			return true;

	return false;
}

static bool find_kind(const char *node, void *data)
{
	const struct kind **found = data;

	if (!tree_is_enabled(node))
		return false;

	for (size_t i = 0; i < ARRAY_SIZE(kinds) && !*found; i++)
		if (is_of_kind(node, &kinds[i]))
			*found = &kinds[i];

	return !*found;
}

struct pwm_search {
	uint32_t phandle;
	const struct kind *found;
};

static bool visit_pwm_user(const char *node, void *data)
{
	struct pwm_search *search = data;

	if (be32toh(tree_read(node, "pwms").cells[0]) == search->phandle)
		find_kind(node, &search->found);

	return !search->found && tree_is_enabled(node);
}

/* NULL if the board can do without the node. */
static const struct kind *kind_of(const char *node)
{
	struct pwm_search search = { };

	if (find_kind(node, &search.found))
		tree_walk(node, find_kind, &search.found);
	if (!search.found && tree_has(node, "#pwm-cells") &&
	    tree_read_cell(node, "phandle", &search.phandle))
		tree_walk(TREE, visit_pwm_user, &search);

	return search.found;
}

/* Keeps this owner if it would lose more than those before. @node is empty if it has none. */
static void consider_owner(struct search *search, const char *name, const char *node)
{
	struct owner owner = { OWNER_OTHER, "device" };
	bool spi = *node && !fnmatch("spi@*", tree_name(node), 0);
	const struct kind *kind = *node ? kind_of(node) : NULL;

	/* Ignore our own displays: their pin groups only make the pads GPIOs. */
	if (*node && displays_is_one(node))
		return;

	snprintf(owner.name, sizeof(owner.name), "%s", name);
	if (!name_loss(&owner) && kind)
		snprintf(owner.loss, sizeof(owner.loss), "%s", kind->loss);

	if (spi || kind)
		owner.what = spi ? "SPI controller" : kind->what;
	if (*owner.loss)
		owner.kind = OWNER_VITAL;
	else if (spi && pi_is_header(search->chip))
		owner.kind = OWNER_PI_SPI;

	if (owner.kind > search->worst.kind)
		search->worst = owner;
}

static void add_group(const char *group, void *data)
{
	struct search *search = data;

	if (search->num_groups < MAX_GROUPS)
		search->num_groups += tree_read_cell(group, "phandle",
						     &search->groups[search->num_groups]);
}

static bool uses_a_group(const char *node, const struct search *search)
{
	char state[sizeof("pinctrl-0")];

	for (int number = '0'; number <= '9'; number++) {
		sprintf(state, "pinctrl-%c", number);
		if (!tree_has(node, state))
			break;

		for (unsigned int i = 0; i < search->num_groups; i++)
			if (tree_has_cell(node, state, search->groups[i]))
				return true;
	}

	return false;
}

static bool visit_user(const char *node, void *data)
{
	struct search *search = data;
	char name[NAME_MAX + 1];

	/* Skip a pin controller's own groups: they are hogs, and belong to no device. */
	if (!tree_is_enabled(node) || !fnmatch("pinctrl*", tree_name(node), 0))
		return false;
	if (!uses_a_group(node, search) || pi_is_header_node(node))
		return true;

	if (!tree_find_device(node, "platform", name))
		snprintf(name, sizeof(name), "%s", tree_name(node));
	consider_owner(search, name, node);

	return true;
}

static void ask_debugfs(struct search *search, unsigned int offset)
{
	char name[NAME_MAX + 1], pattern[PATH_MAX], node[PATH_MAX];
	glob_t found = { };

	if (!pinctrl_find_owner(search->chip, offset, name))
		return;

	snprintf(pattern, sizeof(pattern), "/sys/bus/*/devices/%s", name);
	if (glob(pattern, 0, NULL, &found) || !tree_node_of(found.gl_pathv[0], node))
		*node = '\0';
	globfree(&found);
	consider_owner(search, name, node);
}

struct owner owners_find(const struct gpio_chip_info *chip, unsigned int offset)
{
	struct search search = { chip };

	ask_debugfs(&search, offset);
	if (search.worst.kind != OWNER_VITAL)
		banks_each_group(chip, offset, add_group, &search);
	if (search.num_groups)
		tree_walk(TREE, visit_user, &search);

	return search.worst;
}
