// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding our own nodes in the running device tree
 */

#include <endian.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <string.h>

#include "engine/part.h"
#include "machine/displays.h"
#include "machine/tree.h"

struct visitor {
	void (*visit)(const char *node, void *data);
	void *data;
};

bool displays_is_one(const char *node)
{
	for (const struct tb627xx_part *const *part = tb627xx_parts; *part; part++)
		if (tree_has_string(node, "compatible", (*part)->compatible))
			return true;

	return false;
}

static bool visit_node(const char *node, void *data)
{
	const struct visitor *visitor = data;

	if (!displays_is_one(node))
		return true;

	if (tree_is_enabled(node))
		visitor->visit(node, visitor->data);

	/* The nodes of its chips are no displays. */
	return false;
}

void displays_each(void (*visit)(const char *node, void *data), void *data)
{
	tree_walk(TREE, visit_node, &(struct visitor){ visit, data });
}

bool displays_has_pin(const char *node, const char *controller, const char *cells)
{
	static const char *const lists[] = {
		"data-gpios", "clock-gpios", "load-gpios", "enable-gpios", "reset-gpios",
		"readback-gpios",
	};
	size_t len = strlen(cells);
	uint32_t phandle;
	char first[32];

	if (!tree_read_cell(controller, "phandle", &phandle))
		return false;

	for (size_t i = 0; i < ARRAY_SIZE(lists); i++) {
		struct property list = tree_read(node, lists[i]);

		sprintf(first, "%u %u ", be32toh(list.cells[1]), be32toh(list.cells[2]));
		if (be32toh(list.cells[0]) == phandle && !strncmp(first, cells, len) &&
		    first[len] == ' ')
			return true;
	}

	return false;
}
