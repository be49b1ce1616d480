// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands that show text: show, notice and follow
 */

#include <stdlib.h>
#include <string.h>

#include "base/util.h"
#include "commands/commands.h"
#include "input/values.h"
#include "sysfs/picture.h"

static void check_length(const struct options *options, size_t most)
{
	char *text = options_text(options);
	size_t len = strlen(text);

	free(text);
	if (len > most)
		fail("the text has %zu bytes, and the limit is %zu", len, most);
}

void check_show(const struct options *options)
{
	check_length(options, TB627XX_MAX_MESSAGE);
}

/* The driver takes the time of --for in the same write as the text, which leaves less room. */
void check_notice(const struct options *options)
{
	bool timed = options->for_ms != NOT_GIVEN && !options->chain.count;

	check_length(options, timed ? picture_max_notice(options->for_ms) : TB627XX_MAX_MESSAGE);
}

int command_show(struct target *target)
{
	char *text = options_text(target->options);

	if (target->options->once) {
		target_show_once(target, text, strlen(text));
	} else {
		target_show(target, text, strlen(text));
		if (!target->ops->has_driver && target->line->message.next != TB627XX_NEVER)
			target_wait(target, -1, target->line->expires);
	}
	free(text);

	return 0;
}

int command_notice(struct target *target)
{
	char *text = options_text(target->options);

	target_notice(target, text, strlen(text));
	free(text);

	return 0;
}

/* Returns whether the line can be shown. If not, it says why. */
static bool check_line(const struct reader *input)
{
	if (input->len > TB627XX_MAX_MESSAGE)
		complain("line %lu is not shown: it has %zu bytes, and the limit is %d",
			 input->number, input->len, TB627XX_MAX_MESSAGE);
	else if (memchr(input->line, '\0', input->len))
		complain("line %lu is not shown: it holds NUL bytes; if it is UTF-16 without a BOM, or UTF-32, convert it with iconv",
			 input->number);
	else
		return true;

	return false;
}

int command_follow(struct target *target)
{
	struct values values = { };
	const struct reader *input;
	int status = 0;

	while ((input = values_next(&values, target))) {
		if (check_line(input)) {
			target_show(target, input->line, input->len);
		} else {
			target_show_dashes(target);
			status = 1;
		}
	}

	return status | values.failed;
}
