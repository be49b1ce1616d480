/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Writing an overlay's source for the running tree, on standard output
 */
#ifndef SOURCE_H
#define SOURCE_H

#include <limits.h>
#include <linux/compiler_attributes.h>
#include <stdbool.h>

/* How the source names a node of the running tree */
struct reference {
	char node[PATH_MAX];
	char cell[NAME_MAX + 2];	/* "&label", or a phandle */
	bool labelled;			/* by the tree itself */
	bool borrowed;			/* from another display's overlay */
	bool needs_label;		/* it has no phandle, so the overlay must give it one */
};

/* @replaced names the node of a display whose overlay will be gone at boot, or is empty. */
void source_refer(struct reference *reference, const char *node, const char *replaced);
/* Whether a node's name can stand in the source, where it has no quotes. */
bool source_is_name(const char *name);
/* Whatever is in @text, it stays within a string or a comment. That lasts until the next call. */
const char *source_text(const char *text);

/* A line. One that ends in "{" indents those after it, until one that starts with "}". */
void source_line(const char *format, ...) __printf(1, 2);
/* Starts such a line, and leaves its end to the caller. */
void source_indent(void);
/* A fragment that gives the node a label, in the overlay of the node named @display. */
void source_give_label(const struct reference *target, const char *display);
/* Opens a fragment for that node, or for the root if it is NULL. */
void source_open_fragment(const struct reference *target);
void source_close_fragment(void);

#endif /* SOURCE_H */
