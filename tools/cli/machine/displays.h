/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The displays that the running device tree has
 */
#ifndef DISPLAYS_H
#define DISPLAYS_H

#include <stdbool.h>

/* The node is a display's, or one of its chips'. */
bool displays_is_one(const char *node);
/* Visits those that are enabled. */
void displays_each(void (*visit)(const char *node, void *data), void *data);
/* Whether one of the display's lists of GPIOs starts with those @cells of that @controller. */
bool displays_has_pin(const char *node, const char *controller, const char *cells);

#endif /* DISPLAYS_H */
