// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command that shows the time
 */

#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/util.h"
#include "commands/commands.h"
#include "engine/font.h"

/* To be freed. */
static char *clock_format(struct target *target)
{
	static const char longest[] = "00:00:00";

	if (target->options->num_args)
		return options_text(target->options);

	return duplicate(target_lay_out(target, longest, strlen(longest))->scrolls ? "%H:%M" :
										     "%H:%M:%S");
}

/* Returns the length of the time in @text, which has room for the longest message. */
static size_t format_time(char *text, const char *format, time_t time)
{
	struct tm fields;
	size_t len;

	tzset();
	localtime_r(&time, &fields);

	/* An empty result and one that is too long are both 0, but only the first is ended. */
	text[0] = 'x';
	len = strftime(text, TB627XX_MAX_MESSAGE + 1, format, &fields);
	if (!len && text[0])
		fail("the format gives more than %d bytes", TB627XX_MAX_MESSAGE);

	return len;
}

/* As cells, since a text without its points would not fall in the same places. */
static void hide_separators(struct target *target)
{
	for (unsigned int i = 0; i < target->line->num_cells; i++) {
		struct tb627xx_cell *cell = &target->cells[i];
		bool whole = cell->seg7 ? cell->pointless && cell->value == TB627XX_FONT_LOW_POINT :
					  tb627xx_is_point(cell->value);

		if (whole)
			tb627xx_cell_blank(cell);
		else if (cell->seg7)
			cell->value &= ~TB627XX_SEG_POINT;
	}
	target_show_cells(target);
}

int command_clock(struct target *target)
{
	char text[TB627XX_MAX_MESSAGE + 1], shown[sizeof(text)] = "";
	char *format = clock_format(target);
	bool stale = true;

	setlocale(LC_TIME, "");

	while (!stop_requested()) {
		struct timespec now;
		bool blinks, dark;
		uint64_t second;
		size_t len;

		clock_gettime(CLOCK_REALTIME, &now);
		second = now_ns() - now.tv_nsec;
		len = format_time(text, format, now.tv_sec);
		blinks = target->options->blink && !target_lay_out(target, text, len)->scrolls;
		dark = blinks && now.tv_nsec >= (long)(NS_PER_S / 2);

		/* Whatever another program has shown meanwhile stays until the time changes. */
		if (stale || strcmp(text, shown) != 0)
			target_show(target, text, len);
		if (dark)
			hide_separators(target);
		memcpy(shown, text, len + 1);
		stale = dark;

		target_wait(target, -1, second + (blinks && !dark ? NS_PER_S / 2 : NS_PER_S));
	}
	free(format);

	return 0;
}
