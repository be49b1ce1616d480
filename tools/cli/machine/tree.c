// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading the running device tree
 */

#include <dirent.h>
#include <endian.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "machine/tree.h"

static const char *join(const char *folder, const char *name)
{
	static char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, name);

	return path;
}

const char *tree_name(const char *node)
{
	return strrchr(node, '/') + 1;
}

const char *tree_parent(const char *node, char *parent)
{
	snprintf(parent, PATH_MAX, "%.*s", (int)(strrchr(node, '/') - node), node);

	return parent;
}

bool tree_is_enabled(const char *node)
{
	struct property status = tree_read(node, "status");

	return !status.len || !strcmp(status.text, "okay") || !strcmp(status.text, "ok");
}

bool tree_has(const char *node, const char *name)
{
	return !access(join(node, name), F_OK);
}

struct property tree_read(const char *node, const char *name)
{
	int fd = open(join(node, name), O_RDONLY | O_CLOEXEC);
	struct property property = { };
	ssize_t len;

	if (fd < 0)
		return property;

	len = read(fd, property.text, sizeof(property.text) - 1);
	close(fd);
	property.len = len < 0 ? 0 : len;

	return property;
}

bool tree_read_cell(const char *node, const char *name, uint32_t *value)
{
	struct property property = tree_read(node, name);

	*value = be32toh(property.cells[0]);

	return property.len == TREE_CELL;
}

bool tree_has_cell(const char *node, const char *name, uint32_t value)
{
	struct property property = tree_read(node, name);

	for (size_t i = 0; i < property.len / TREE_CELL; i++)
		if (be32toh(property.cells[i]) == value)
			return true;

	return false;
}

bool tree_has_string(const char *node, const char *name, const char *pattern)
{
	struct property property = tree_read(node, name);

	for (size_t at = 0; at < property.len; at += strlen(property.text + at) + 1)
		if (!fnmatch(pattern, property.text + at, 0))
			return true;

	return false;
}

bool tree_node_of(const char *device, char *node)
{
	return realpath(join(device, "of_node"), node) &&
	       !strncmp(node, TREE "/", strlen(TREE "/"));
}

bool tree_find_device(const char *node, const char *bus, char *name)
{
	struct stat wanted, other;
	char pattern[PATH_MAX];
	glob_t devices = { };
	bool found = false;

	snprintf(pattern, sizeof(pattern), "/sys/bus/%s/devices/*", bus);
	if (!stat(node, &wanted))
		glob(pattern, 0, NULL, &devices);
	for (size_t i = 0; i < devices.gl_pathc && !found; i++) {
		found = !stat(join(devices.gl_pathv[i], "of_node"), &other) &&
			other.st_dev == wanted.st_dev && other.st_ino == wanted.st_ino;
		snprintf(name, NAME_MAX + 1, "%s", tree_name(devices.gl_pathv[i]));
	}
	globfree(&devices);

	return found;
}

static int is_child(const struct dirent *entry)
{
	return entry->d_type == DT_DIR && *entry->d_name != '.';
}

void tree_walk(const char *node, bool (*visit)(const char *node, void *data), void *data)
{
	struct dirent **children = NULL;
	int count = scandir(node, &children, is_child, alphasort);
	char child[PATH_MAX];

	for (int i = 0; i < count; i++) {
		snprintf(child, sizeof(child), "%s/%s", node, children[i]->d_name);
		free(children[i]);
		if (visit(child, data))
			tree_walk(child, visit, data);
	}
	free(children);
}
