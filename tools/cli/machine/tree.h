/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The running device tree. A node is its folder in sysfs.
 */
#ifndef TREE_H
#define TREE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define TREE		"/sys/firmware/devicetree/base"
#define TREE_CELL	sizeof(uint32_t)

/* Room for every pin of a chip, and a NUL that is always there. */
struct property {
	union {
		char text[1024];
		uint32_t cells[1024 / TREE_CELL];
	};
	size_t len;
};

/* The node's name, with its unit address */
const char *tree_name(const char *node);
/* Writes the parent's path to the PATH_MAX bytes of @parent, and returns that. */
const char *tree_parent(const char *node, char *parent);
/* Looks at the node's own status, and not at its parents'. */
bool tree_is_enabled(const char *node);
/* Whether the node has a property or a child of that name. */
bool tree_has(const char *node, const char *name);
/* A missing property reads as empty. */
struct property tree_read(const char *node, const char *name);
/* Returns false unless the property is exactly one cell. */
bool tree_read_cell(const char *node, const char *name, uint32_t *value);
bool tree_has_cell(const char *node, const char *name, uint32_t value);
/* Whether one of its strings matches a pattern of fnmatch(). */
bool tree_has_string(const char *node, const char *name, const char *pattern);
/* Writes the node of a @device's folder in sysfs to PATH_MAX bytes, if it has one. */
bool tree_node_of(const char *device, char *node);
/* Writes the name of the node's device to NAME_MAX + 1 bytes, if it has one. */
bool tree_find_device(const char *node, const char *bus, char *name);
/* Visits what is below @node, and what is below each for which @visit returns true. */
void tree_walk(const char *node, bool (*visit)(const char *node, void *data), void *data);

#endif /* TREE_H */
