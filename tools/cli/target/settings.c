// SPDX-License-Identifier: GPL-2.0-only
/*
 * Copying the settings between the options, a line's style and the driver's attributes
 */

#include <string.h>

#include "args/table.h"
#include "sysfs/attributes.h"
#include "target/settings.h"

static const void *value_of(const struct options *options, const struct option_row *row)
{
	return (const char *)options + row->field;
}

/* Where the row's value lies in a style. For other options that is past the style's end. */
static size_t style_offset(const struct option_row *row)
{
	return row->field - offsetof(struct options, style);
}

void settings_apply(struct tb627xx_style *style, const struct options *options)
{
	for (const struct option_row *row = option_table; row->name; row++)
		if (style_offset(row) < sizeof(*style) && options_given(options, row->name))
			memcpy((char *)style + style_offset(row), value_of(options, row),
			       row->bytes ?: sizeof(int));
}

void settings_write(const char *name, const struct options *options)
{
	for (const struct option_row *row = option_table; row->name; row++) {
		const void *value = value_of(options, row);

		if (!row->attribute || !options_given(options, row->name))
			continue;

		if (row->bytes) {
			/* A line with no 7-segment digits has no font. */
			if (sysfs_has(name, row->attribute))
				sysfs_write(name, row->attribute, value, row->bytes);
		} else if (row->choices.count) {
			const char *word = row->choices.list[*(const int *)value];

			sysfs_write(name, row->attribute, word, strlen(word));
		} else {
			sysfs_write_number(name, row->attribute, *(const int *)value);
		}
	}
}

void settings_read(struct tb627xx_style *style, const char *name)
{
	for (const struct option_row *row = option_table; row->name; row++) {
		char text[SYSFS_SIZE];
		unsigned int *member;

		if (style_offset(row) >= sizeof(*style))
			continue;

		member = (void *)((char *)style + style_offset(row));
		if (row->bytes) {
			if (sysfs_has(name, row->attribute) &&
			    sysfs_read(name, row->attribute, text) == row->bytes)
				memcpy(member, text, row->bytes);
		} else if (row->choices.count) {
			const char *word = sysfs_read_word(name, row->attribute, text);
			int index = words_find(&row->choices, word);

			*member = index < 0 ? 0 : index;
		} else {
			*member = sysfs_read_number(name, row->attribute);
		}
	}
}
