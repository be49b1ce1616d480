/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TABLE_H
#define TABLE_H

#include "args/options.h"

/* What an option needs of the target. conflicts.c refuses it unless all its flags hold. */
enum {
	FOR_DRIVER = 1 << 0,
	FOR_CHAIN = 1 << 1,
	FOR_BARE = 1 << 2,	/* a chip whose wiring is the board's */
	FOR_DIGITS = 1 << 3,
	FOR_SHORTHAND = 1 << 4,
	FOR_TOSHIBA = 1 << 5,
	FOR_START_BIT = 1 << 6,
	FOR_PINS = 1 << 7,
	FOR_MODEL = 1 << 8,
	FOR_GPIO = 1 << 9,
};

/* Names of commands, of pages of help, or of choices */
struct words {
	const char *const *list;
	size_t count;
};

/**
 * struct option_row - all that is known of an option
 * @name: without its dashes
 * @value: what help calls its value, or NULL if it has none
 * @help: its line of help
 * @field: the offset of its place in struct options
 * @take: puts the value there, or returns false if it is not valid
 * @form: what the value must be, for the error message
 * @choices: the words that the value may be
 * @min: the least number
 * @max: the greatest
 * @targets: FOR_ flags
 * @required: it must be given wherever it has a use
 * @stays: it is a setting that stays in the driver, and so needs no command
 * @attribute: the driver's attribute that holds the setting
 * @bytes: its size if it is binary; else it is a number, or the index of one of the @choices
 * @commands: the commands that take it, or none for all
 * @pages: the pages of help that list it, if those are not the @commands
 */
struct option_row {
	const char *name;
	const char *value;
	const char *help;
	size_t field;
	bool (*take)(const struct option_row *row, void *field, const char *text);
	const char *form;
	struct words choices;
	unsigned int min;
	unsigned int max;
	unsigned int targets;
	bool required;
	bool stays;
	const char *attribute;
	size_t bytes;
	struct words commands;
	struct words pages;
};

/* Ends with an empty row. */
extern const struct option_row option_table[];

/* The index of @word, or -1. */
int words_find(const struct words *words, const char *word);
/* Returns "a, b or c" if @last is " or ". It is valid until the next call. */
const char *words_join(const struct words *words, const char *last);
const struct words *option_pages(const struct option_row *row);

#endif /* TABLE_H */
