// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ways of Allwinner, Broadcom, i.MX and Rockchip to name a pin
 */

#include <endian.h>
#include <fnmatch.h>
#include <limits.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <string.h>

#include "base/util.h"
#include "machine/banks.h"
#include "machine/cells.h"
#include "machine/raspberry-pi.h"
#include "machine/tree.h"

#define MAX_BANKS	16

/* The number that the documents give to the bank with the alias gpio0 */
static const struct {
	const char *compatible;
	unsigned int first;
} imx_banks[] = {
	{ "fsl,imx[56]*-gpio", 1 }, { "fsl,imx7[ds]-gpio", 1 }, { "fsl,imx8m*-gpio", 1 },
	{ "fsl,imx9*-gpio", 1 }, { "fsl,imx8q*-gpio", 0 }, { "fsl,imx8dxl-gpio", 0 },
};

/* A pin, in the terms of each binding that may list it */
struct search {
	char name[GPIO_NAME_SIZE];
	unsigned int offset;
	int rockchip_bank;
	bool numbers_first;
	void (*visit)(const char *group, void *data);
	void *data;
};

/* The N of the node's alias gpioN, or -1. */
static int alias_of(const char *node)
{
	char alias[GPIO_NAME_SIZE];

	for (int i = 0; i < MAX_BANKS; i++) {
		sprintf(alias, "gpio%d", i);
		if (!strcmp(tree_read(TREE "/aliases", alias).text, node + strlen(TREE)))
			return i;
	}

	return -1;
}

/* Returns the bank, or -1. Try the chip's label first, since older trees have no aliases. */
static int rockchip_bank(const struct gpio_chip_info *chip, const char *node)
{
	unsigned int bank;

	if (!tree_has_string(node, "compatible", "rockchip,*gpio-bank*"))
		return -1;
	if (!strncmp(chip->label, "gpio", strlen("gpio")) &&
	    parse_number(chip->label + strlen("gpio"), &bank))
		return bank;

	return alias_of(node);
}

/* Writes the name of the pin, if its SoC has a rule for names. */
static bool name_pin(const struct gpio_chip_info *chip, const char *node, unsigned int offset,
		     char *name)
{
	int bank = rockchip_bank(chip, node);

	if (bank >= 0)
		return sprintf(name, "GPIO%d_%c%u", bank, 'A' + offset / 8, offset % 8);

	if (!cells_have_banks(node))
		return false;

	bank = tree_has_string(node, "compatible", "*-r-pinctrl") ? 'L' : 'A';

	return sprintf(name, "P%c%u", bank + offset / BANK_PINS, offset % BANK_PINS);
}

/* Accepts both GPIO1_IO3 and GPIO1_IO03, as the documents have both. */
static bool find_on_imx(const char *node, const char *name, unsigned int *offset)
{
	struct property compatible = tree_read(node, "compatible");
	char prefix[GPIO_NAME_SIZE];

	for (size_t i = 0; i < ARRAY_SIZE(imx_banks); i++) {
		if (fnmatch(imx_banks[i].compatible, compatible.text, 0) || alias_of(node) < 0)
			continue;

		sprintf(prefix, "GPIO%u_IO", imx_banks[i].first + alias_of(node));

		return !strncmp(name, prefix, strlen(prefix)) &&
		       parse_number(name + strlen(prefix), offset);
	}

	return false;
}

bool banks_find_name(const struct gpio_chip_info *chip, const char *name, unsigned int *offset)
{
	char node[PATH_MAX], first[GPIO_NAME_SIZE];
	unsigned int size;
	size_t len;

	if (!cells_node_of(chip, node))
		return false;
	if (!name_pin(chip, node, 0, first))
		return find_on_imx(node, name, offset) && *offset < chip->num_pins;

	/* The name ends in a letter for a group of @size pins, and the pin's number in it. */
	size = cells_have_banks(node) ? BANK_PINS : 8;
	len = strlen(first) - strlen("A0");
	if (strncmp(name, first, len) != 0 || name[len] < first[len] || name[len] > 'Z' ||
	    !parse_number(name + len + 1, offset) || *offset >= size)
		return false;

	*offset += (name[len] - first[len]) * size;

	return *offset < chip->num_pins;
}

struct name_search {
	const char *name;
	bool has_list;
	bool found;
};

/* Looks in the first of these lists that the node has, as the kernel does. */
static bool search_names(const char *node, void *data)
{
	static const char *const lists[] = { "pins", "allwinner,pins", "groups", NULL };
	struct name_search *search = data;
	const char *const *list = lists;

	while (*list && !tree_has(node, *list))
		list++;
	if (*list && tree_is_enabled(node)) {
		search->has_list = true;
		search->found |= tree_has_string(node, *list, search->name);
	}

	return false;
}

/*
 * A group lists its pins by name, itself or in its children, or by number in brcm,pins.
 * Given both, pinctrl-rp1 reads the numbers and pinctrl-bcm2835 the names.
 */
static bool lists_pin(const char *group, const struct search *search)
{
	struct name_search names = { search->name };

	search_names(group, &names);
	tree_walk(group, search_names, &names);
	if (tree_has(group, "brcm,pins") && (search->numbers_first || !names.has_list))
		return tree_has_cell(group, "brcm,pins", search->offset);

	return names.found;
}

/* Each entry is a bank, a pin, a function and its settings. */
static bool lists_rockchip_pin(const char *group, const struct search *search)
{
	struct property pins = tree_read(group, "rockchip,pins");

	for (size_t i = 0; i + 4 <= pins.len / TREE_CELL; i += 4)
		if (be32toh(pins.cells[i]) == search->rockchip_bank &&
		    be32toh(pins.cells[i + 1]) == search->offset)
			return true;

	return false;
}

static bool visit_group(const char *node, void *data)
{
	const struct search *search = data;

	if (search->rockchip_bank < 0 ? lists_pin(node, search) : lists_rockchip_pin(node, search))
		search->visit(node, search->data);

	return true;
}

void banks_each_group(const struct gpio_chip_info *chip, unsigned int offset,
		      void (*visit)(const char *group, void *data), void *data)
{
	struct search search = { .offset = offset, .visit = visit, .data = data };
	char node[PATH_MAX], parent[PATH_MAX];

	if (!cells_node_of(chip, node))
		return;

	search.rockchip_bank = rockchip_bank(chip, node);
	search.numbers_first = tree_has_string(node, "compatible", "raspberrypi,rp1-gpio");
	if (pi_is_header(chip) || pi_is_header_node(node))
		sprintf(search.name, "gpio%u", offset);
	else if (!name_pin(chip, node, offset, search.name))
		return;

	tree_walk(search.rockchip_bank < 0 ? node : tree_parent(node, parent), visit_group,
		  &search);
}

bool banks_have_gaps(const struct gpio_chip_info *chip)
{
	char node[PATH_MAX];

	return cells_node_of(chip, node) && cells_have_banks(node);
}
