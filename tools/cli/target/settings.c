// SPDX-License-Identifier: GPL-2.0-only
/*
 * Copying the settings between the options, a line's style and the driver's attributes
 */

#include <string.h>

#include "sysfs/attributes.h"
#include "target/settings.h"

void settings_apply(struct tb627xx_style *style, const struct options *options)
{
	if (options->font)
		style->map = *options->font;
	if (options->align != NOT_GIVEN)
		style->align = options->align;
	if (options->for_ms != NOT_GIVEN)
		style->notice_ms = options->for_ms;
	if (options->scroll_gap != NOT_GIVEN)
		style->gap = options->scroll_gap;
	if (options->scroll_pause_ms != NOT_GIVEN)
		style->pause_ms = options->scroll_pause_ms;
	if (options->scroll_step_ms != NOT_GIVEN)
		style->step_ms = options->scroll_step_ms;
}

void settings_write(const char *name, const struct options *options)
{
	if (options->refresh_ms != NOT_GIVEN)
		sysfs_write_number(name, "refresh_ms", options->refresh_ms);
	if (options->scroll_gap != NOT_GIVEN)
		sysfs_write_number(name, "scroll_gap", options->scroll_gap);
	if (options->scroll_pause_ms != NOT_GIVEN)
		sysfs_write_number(name, "scroll_pause_ms", options->scroll_pause_ms);
	if (options->scroll_step_ms != NOT_GIVEN)
		sysfs_write_number(name, "scroll_step_ms", options->scroll_step_ms);
	if (options->font && sysfs_has(name, "map_seg7"))
		sysfs_write(name, "map_seg7", (const char *)options->font,
			    sizeof(*options->font));
	if (options->align != NOT_GIVEN)
		sysfs_write(name, "align", tb627xx_align_names[options->align],
			    strlen(tb627xx_align_names[options->align]));
}

void settings_read(struct tb627xx_style *style, const char *name)
{
	char text[SYSFS_SIZE];

	style->step_ms = sysfs_read_number(name, "scroll_step_ms");
	if (sysfs_has(name, "scroll_pause_ms"))
		style->pause_ms = sysfs_read_number(name, "scroll_pause_ms");
	if (sysfs_has(name, "map_seg7") && sysfs_read(name, "map_seg7", text) == sizeof(style->map))
		memcpy(&style->map, text, sizeof(style->map));

	sysfs_read_word(name, "align", text);
	for (unsigned int align = 0; align < TB627XX_NUM_ALIGNS; align++)
		if (!strcmp(text, tb627xx_align_names[align]))
			style->align = align;
}
