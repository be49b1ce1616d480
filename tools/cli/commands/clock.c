// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command that shows the time
 */

#include <ctype.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/util.h"
#include "commands/commands.h"
#include "service/service.h"

/* Every time zone is off by a multiple of this. */
#define QUARTER	(15L * 60)
/* The longest expiry, in seconds */
#define HORIZON	(24L * 24 * 60 * 60)
/* How long the hour stays, and then the minute. A minute holds whole pairs of turns. */
#define TURN	2

static bool fits(struct target *target, const char *text)
{
	return !target_lay_out(target, text, strlen(text))->scrolls;
}

/* The default format for the line, or NULL if the hour and the minute must take turns. */
static const char *usual_format(struct target *target)
{
	if (fits(target, "00:00:00"))
		return "%H:%M:%S";

	return fits(target, "00:00") || !fits(target, "00h") ? "%H:%M" : NULL;
}

/* @text has room for the longest message. Returns it, or NULL if strftime() fails. */
static char *try_format(char *text, const char *format, time_t time)
{
	char spaced[TB627XX_MAX_MESSAGE + 2], *longer;
	struct tm fields;
	size_t len;

	/* Put a space in front, since an empty result is 0 just as a failure is. */
	if (asprintf(&longer, " %s", format) < 0)
		fail("out of memory");

	tzset();
	localtime_r(&time, &fields);
	len = strftime(spaced, sizeof(spaced), longer, &fields);
	free(longer);

	return len ? memcpy(text, spaced + 1, len) : NULL;
}

static char *format_time(char *text, const char *format, time_t time)
{
	if (!try_format(text, format, time))
		fail("the format gives more than %d bytes", TB627XX_MAX_MESSAGE);

	return text;
}

/* Exits if strftime() lacks a conversion of @format: musl then fails, and glibc copies it. */
static void check_conversions(const char *format)
{
	char text[TB627XX_MAX_MESSAGE + 1];

	for (const char *at = strchr(format, '%'); at; at = strchr(at, '%')) {
		char bare[16] = "%", *end = bare + 1;

		/* Copy the conversion without its width, which could overflow the buffer. */
		for (at++; *at && end < bare + sizeof(bare) - 1; at++) {
			if (!isdigit((unsigned char)*at))
				*end++ = *at;
			if (!strchr("_-+^#:EO0123456789", *at))
				break;
		}
		at += !!*at;

		if (!try_format(text, bare, 0) || (isalpha((unsigned char)end[-1]) && *text == '%'))
			fail_usage("this C library's strftime() cannot do '%s'", bare);
	}
}

/* The format that was given, to be freed, or NULL for none. */
static char *given_format(const struct options *options)
{
	const char *literal = options->service ? service_literal_format(options) : NULL;

	if (literal)
		return duplicate(literal);

	return options->num_args ? options_text(options) : NULL;
}

void check_clock(const struct options *options)
{
	char text[TB627XX_MAX_MESSAGE + 1], *format = given_format(options);

	setlocale(LC_TIME, "");
	if (format) {
		check_conversions(format);
		format_time(text, format, time(NULL));
	}
	free(format);

	if (options->service)
		service_wait_limit();
}

/* Warns, once, of a format that is probably a mistake. */
static void warn_of_format(struct target *target, const char *format, const char *text)
{
	static bool told;

	if (told)
		return;

	if (!strchr(format, '%'))
		complain("the format '%s' has no %%, so it shows no time; try %%H:%%M", format);
	else if (*format == '+')
		complain("the + of '%s' is shown; only date(1) needs one", format);
	else if (!fits(target, text))
		complain("'%s' needs more than the line's %u cells, so it %s", text,
			 target->line->num_cells, target->line->style.step_ms ? "scrolls" : "is cut");
	else
		return;
	told = true;
}

/* When the format first gives another text than it does @now. */
static time_t next_change(const char *format, time_t now, const char *text)
{
	char later[TB627XX_MAX_MESSAGE + 1];
	time_t time = now + 1, minute = now - now % 60 + 60;

	while (time - now < HORIZON && !strcmp(format_time(later, format, time), text))
		time = time < minute ? minute : time - time % QUARTER + QUARTER;

	return time;
}

/* Fails from 2038 on if time_t has 32 bits: with an error, or with a time before 1970. */
static bool read_clock(struct timespec *now)
{
	static bool told;

	if (!clock_gettime(CLOCK_REALTIME, now) && now->tv_sec >= 0)
		return true;

	if (!told)
		complain("cannot read the time of day; after 2038 that needs 64-bit time");
	told = true;

	return false;
}

int command_clock(struct target *target)
{
	char text[TB627XX_MAX_MESSAGE + 1], last[sizeof(text)] = "";
	char *own = given_format(target->options);
	const char *fixed = own ?: usual_format(target);
	time_t change = 0;

	if (target->options->service)
		service_wait_for_time(target);

	while (!stop_requested()) {
		const char *format;
		struct timespec now;
		uint64_t start, until;

		if (!read_clock(&now)) {
			memset(text, '-', target->line->num_cells);
			text[target->line->num_cells] = '\0';
			start = now_ns();
			until = start + NS_PER_S;
			target_wait(target, -1, show_timed_text(target, text, start, until));
			continue;
		}

		start = now_ns() - now.tv_nsec;
		format = fixed ?: now.tv_sec / TURN % 2 ? "%Mm" : "%Hh";
		format_time(text, format, now.tv_sec);
		warn_of_format(target, format, text);

		if (!fixed)
			change = now.tv_sec - now.tv_sec % TURN + TURN;
		else if (now.tv_sec >= change || strcmp(text, last) != 0)
			change = next_change(format, now.tv_sec, text);
		memcpy(last, text, sizeof(last));

		until = start + (change - now.tv_sec) * NS_PER_S;
		target_wait(target, -1, show_timed_text(target, text, start, until));
	}
	target->ops->lapse(target);
	free(own);

	return 0;
}
