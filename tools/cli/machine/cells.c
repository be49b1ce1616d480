// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a pin's offset to the cells that name it in the device tree
 *
 * Two cells are the offset and the flags, unless the controller's driver has an
 * of_xlate() of its own, or makes several chips of one node.
 */

#include <glob.h>
#include <limits.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <string.h>

#include "base/util.h"
#include "machine/cells.h"
#include "machine/tree.h"

#define CHIPS		"/sys/bus/gpio/devices/"

/* Controllers of Linux 6.1 to 7.3 whose first cell has gaps, or starts at 1 */
static const char *const other_numbers[] = {
	"nvidia,tegra18*", "nvidia,tegra19*", "nvidia,tegra2[3-9]?-*",
	"qcom,pm*", "qcom,spmi-*", "qcom,ssbi-*",
};

bool cells_node_of(const struct gpio_chip_info *chip, char *node)
{
	char device[PATH_MAX];

	snprintf(device, sizeof(device), CHIPS "%s", chip->name);

	return tree_node_of(device, node);
}

bool cells_have_banks(const char *node)
{
	return tree_has_string(node, "compatible", "allwinner,*-pinctrl");
}

static bool counts_by_offset(const char *node)
{
	char other[PATH_MAX];
	unsigned int chips = 0;
	glob_t found = { };

	for (size_t i = 0; i < ARRAY_SIZE(other_numbers); i++)
		if (tree_has_string(node, "compatible", other_numbers[i]))
			return false;

	glob(CHIPS "*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		chips += tree_node_of(found.gl_pathv[i], other) && !strcmp(other, node);
	globfree(&found);

	return chips == 1;
}

void cells_of_pin(const struct gpio_chip_info *chip, unsigned int offset, char *cells)
{
	char node[PATH_MAX];
	uint32_t count;

	if (!cells_node_of(chip, node) || !tree_read_cell(node, "#gpio-cells", &count))
		fail("%s (%s) is no GPIO controller of the device tree, so no overlay can name its lines; keep to --chain",
		     chip->name, chip->label);

	if (count == 3 && cells_have_banks(node))
		sprintf(cells, "%u %u", offset / BANK_PINS, offset % BANK_PINS);
	else if (count == 2 && counts_by_offset(node))
		sprintf(cells, "%u", offset);
	else
		fail("cannot tell how %s (%s, with %u cells) numbers its lines; use other lines, or write the node by that controller's binding",
		     node + strlen(TREE), tree_read(node, "compatible").text, count);
}
