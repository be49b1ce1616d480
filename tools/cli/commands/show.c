// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands that show text: show, follow and clock
 */

#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/util.h"
#include "commands/commands.h"
#include "input/input.h"

/* The arguments with spaces between them, as echo would print them. To be freed. */
static char *join(const struct options *options)
{
	size_t size = 1;
	char *text, *end;

	for (int i = 0; i < options->num_args; i++)
		size += strlen(options->args[i]) + 1;

	text = allocate(size);
	end = text;
	for (int i = 0; i < options->num_args; i++)
		end = stpcpy(stpcpy(end, i ? " " : ""), options->args[i]);

	return text;
}

int command_show(struct target *target)
{
	char *text = join(target->options);

	if (target->options->once) {
		target_show_once(target, text, strlen(text));
	} else {
		target_show(target, text, strlen(text));
		/* The kernel driver goes on scrolling without us. */
		if (target->ops->tick && target->line->message.next != TB627XX_NEVER)
			target_wait(target, -1, NEVER);
	}
	free(text);

	return 0;
}

int command_follow(struct target *target)
{
	const struct reader *input;
	int status = 0;

	while ((input = input_next(target))) {
		if (input->len > TB627XX_MAX_MESSAGE) {
			complain("line %lu is not shown: it has %zu bytes, and the limit is %d",
				 input->number, input->len, TB627XX_MAX_MESSAGE);
			status = 1;
		} else if (memchr(input->line, '\0', input->len)) {
			complain("line %lu is not shown: it holds NUL bytes; %s", input->number,
				 "if it is UTF-16 without a BOM, or UTF-32, convert it with iconv");
			status = 1;
		} else {
			target_show(target, input->line, input->len);
		}
	}

	return status;
}

/* To be freed. */
static char *clock_format(struct target *target)
{
	static const char longest[] = "00:00:00";

	if (target->options->num_args)
		return join(target->options);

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

int command_clock(struct target *target)
{
	char text[TB627XX_MAX_MESSAGE + 1], shown[sizeof(text)] = "";
	char *format = clock_format(target);

	setlocale(LC_TIME, "");

	for (bool first = true; !stop_requested(); first = false) {
		struct timespec now;
		uint64_t next;
		size_t len;

		clock_gettime(CLOCK_REALTIME, &now);
		next = now_ns() + NS_PER_S - now.tv_nsec;
		len = format_time(text, format, now.tv_sec);

		/* Whatever another program has shown meanwhile stays until the time changes. */
		if (first || strcmp(text, shown) != 0)
			target_show(target, text, len);
		memcpy(shown, text, len + 1);

		target_wait(target, -1, next);
	}
	free(format);

	return 0;
}
