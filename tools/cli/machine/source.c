// SPDX-License-Identifier: GPL-2.0-only
/*
 * The syntax of an overlay, and its ways to name what is in the base tree
 */

#include <ctype.h>
#include <fnmatch.h>
#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "machine/source.h"
#include "machine/tree.h"

#define SYMBOLS		TREE "/__symbols__"
#define OWN_LABEL	"tb627xx_"
#define GIVER		"__from_"

static unsigned int depth;

static bool holds_only(const char *text, const char *others)
{
	while (*text && (isalnum((unsigned char)*text) || strchr(others, *text)))
		text++;

	return !*text;
}

bool source_is_name(const char *name)
{
	return *name && holds_only(name, ",._+-@");
}

/* Ignores the slash with which libfdt ends the path of a label on an overlay's fragment. */
static bool is_label_of(const char *label, const char *node)
{
	struct property path = tree_read(SYMBOLS, label);
	size_t len = strlen(path.text);

	if (len && path.text[len - 1] == '/')
		path.text[len - 1] = '\0';

	return holds_only(label, "_") && !strcmp(path.text, node + strlen(TREE));
}

/* Writes the node's first label that matches @pattern, if any. */
static bool find_label(const char *node, const char *pattern, char *label)
{
	char path[PATH_MAX];
	bool found = false;
	glob_t labels = { };

	snprintf(path, sizeof(path), SYMBOLS "/%s", pattern);
	glob(path, 0, NULL, &labels);
	for (size_t i = 0; i < labels.gl_pathc && !found; i++) {
		snprintf(label, NAME_MAX + 1, "%s", tree_name(labels.gl_pathv[i]));
		found = is_label_of(label, node);
	}
	globfree(&labels);

	return found;
}

static void make_label(char *text)
{
	for (char *c = text; *c; c++)
		if (!isalnum((unsigned char)*c))
			*c = '_';
}

/* A second label beside ours, which says whose overlay has given the node its phandle. */
static const char *giver_label(const char *node, const char *display)
{
	static char label[NAME_MAX + 1];

	snprintf(label, sizeof(label), OWN_LABEL "%.160s" GIVER "%.63s", node + strlen(TREE "/"),
		 display);
	make_label(label);

	return label;
}

/* Whether @display's overlay gave the node its phandle. With no giver's label, assume so. */
static bool is_given_by(const char *node, const char *display)
{
	char label[NAME_MAX + 1];

	return !find_label(node, OWN_LABEL "*" GIVER "*", label) ||
	       !strcmp(label, giver_label(node, display));
}

void source_refer(struct reference *reference, const char *node, const char *replaced)
{
	char *label = reference->cell + 1;
	bool found, own;
	uint32_t phandle;

	*reference = (struct reference){ .cell = "&" };
	snprintf(reference->node, sizeof(reference->node), "%s", node);
	found = find_label(node, "[A-Za-z_]*", label);
	own = found && !fnmatch(OWN_LABEL "*", label, 0);
	reference->labelled = found && !own;
	reference->borrowed = own && !(*replaced && is_given_by(node, replaced));
	if (reference->labelled || reference->borrowed)
		return;

	if (!own && tree_read_cell(node, "phandle", &phandle)) {
		sprintf(reference->cell, "%#x", phandle);
		return;
	}

	reference->needs_label = true;
	snprintf(label, NAME_MAX + 1, OWN_LABEL "%.160s", node + strlen(TREE "/"));
	make_label(label);
}

const char *source_text(const char *text)
{
	static char escaped[4 * PATH_MAX + 1];
	char *end = escaped;

	*end = '\0';
	for (const char *c = text; *c && c < text + PATH_MAX; c++)
		end += sprintf(end, *c >= ' ' && *c <= '~' && !strchr("\"\\*", *c) ? "%c" : "\\x%02x",
			       (unsigned char)*c);

	return escaped;
}

void source_indent(void)
{
	for (unsigned int i = 0; i < depth; i++)
		putchar('\t');
}

void source_line(const char *format, ...)
{
	va_list args;

	depth -= *format == '}';
	source_indent();
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');
	depth += format[strlen(format) - 1] == '{';
}

static void open_target(const struct reference *target)
{
	static unsigned int count;

	source_line("fragment@%u {", count++);
	if (target && target->labelled)
		source_line("target = <%s>;", target->cell);
	else
		source_line("target-path = \"%s\";",
			    target ? source_text(target->node + strlen(TREE)) : "/");
}

void source_give_label(const struct reference *target, const char *display)
{
	open_target(target);
	source_line("%s:", giver_label(target->node, display));
	source_line("%s: __overlay__ {", target->cell + 1);
	source_close_fragment();
}

void source_open_fragment(const struct reference *target)
{
	open_target(target);
	source_line("__overlay__ {");
}

void source_close_fragment(void)
{
	source_line("};");
	source_line("};");
}
