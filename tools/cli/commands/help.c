// SPDX-License-Identifier: GPL-2.0-only
/*
 * The pages of help, each of which fits a screen. completion.bash reads them too.
 */

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "args/table.h"
#include "base/util.h"
#include "commands/commands.h"

#define COLUMN	22

/* Prints one line of a list, without the newline. */
static void print_entry(const char *dashes, const char *name, const char *value, const char *help)
{
	int width = printf("  %s%s %s", dashes, name, value ?: "");

	printf("%*s%.*s", COLUMN - width, "", (int)strcspn(help, "\n"), help);
}

static void print_options(const char *page)
{
	bool all = !strcmp(page, "options");
	const char *before = "\n";

	for (const struct option_row *row = option_table; row->name; row++) {
		if (words_find(option_pages(row), page) < 0 && !all)
			continue;

		fputs(before, stdout);
		before = "";
		print_entry("--", row->name, row->value, row->help);
		if (row->choices.count)
			printf(" [%s]", words_join(&row->choices, " or "));
		else if (!row->form && row->max && row->max < INT_MAX)
			printf(" [%u to %u]", row->min, row->max);
		putchar('\n');
	}
}

void help_page(const struct command *command)
{
	if (command->usage)
		printf("Usage: tb627xx [OPTION]... %s%s%s\n", command->name,
		       *command->usage ? " " : "", command->usage);
	puts(command->help);
	print_options(command->name);

	if (!strcmp(command->name, "chain")) {
		fputs("\nParts:", stdout);
		for (const struct tb627xx_part *const *part = tb627xx_parts; *part; part++)
			printf(" %s", (*part)->name);
		putchar('\n');
	}
	if (command->usage)
		puts("\nTo choose the display, see 'tb627xx help driver' or 'tb627xx help chain'.");
	printf("Example: tb627xx %s\n", command->example);
}

void help_list(const struct command *commands)
{
	puts("Usage: tb627xx [OPTION]... COMMAND\n"
	     "Show text on chains of Toshiba LED drivers, and on start-bit displays.\n");

	for (; commands->usage; commands++) {
		print_entry("", commands->name, commands->usage, commands->help);
		putchar('\n');
	}

	puts("\nhelp also has the topics driver, chain (with no driver), wiring and options.\n"
	     "Example: tb627xx --chain tb62785x2 --simulate show 12.34");
}
