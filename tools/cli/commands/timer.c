// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command that counts down, or up
 */

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "args/duration.h"
#include "base/util.h"
#include "commands/commands.h"

#define MINUTE		60
#define HOUR		(60 * MINUTE)
#define DAY		(24 * HOUR)

enum form { H_MM_SS, M_SS, S_UNIT, S_BARE, H_UNIT_MM, M_UNIT, H_UNIT, D_UNIT, FORMS };

/* The step of each form: the seconds that its last digit counts */
static const unsigned int steps[FORMS] = { 1, 1, 1, 1, MINUTE, MINUTE, HOUR, DAY };

static uint64_t parse_duration(const char *text)
{
	uint64_t ms;

	if (!duration_parse(text, 1000, &ms))
		fail_usage("'%s' is no duration; give one like 90s, 5m, 1h40, 10:00 or 1:30:00 (a bare number is seconds), up to %d seconds",
			   text, DURATION_MAX_S);

	return ms * NS_PER_MS;
}

void check_timer(const struct options *options)
{
	if (options->num_args)
		parse_duration(options->args[0]);
}

/* Formats @count steps of the form. Returns false if the form does not suit that count. */
static bool write_form(char *text, enum form form, unsigned int count)
{
	switch (form) {
	case H_MM_SS:
		sprintf(text, "%u:%02u:%02u", count / HOUR, count / 60 % 60, count % 60);
		return count >= HOUR;
	case M_SS:
		sprintf(text, "%u:%02u", count / 60, count % 60);
		return true;
	case S_UNIT:
	case S_BARE:
		sprintf(text, "%u%s", count, form == S_UNIT ? "s" : "");
		return count < MINUTE;
	case H_UNIT_MM:
		sprintf(text, "%uh%02u", count / 60, count % 60);
		return count >= 60;
	default:
		sprintf(text, "%u%c", count, "mhd"[form - M_UNIT]);
		return count;
	}
}

/* Writes the finest form that fits to @padded. Returns for how many seconds that is right. */
static unsigned int fit_time(struct target *target, unsigned int seconds, bool down, char *padded)
{
	char text[32];

	for (enum form form = 0; form < FORMS; form++) {
		unsigned int step = steps[form], count = (seconds + (down ? step - 1 : 0)) / step;

		if (write_form(text, form, count) && target_fit_right(target, text, ' ', padded))
			return down ? seconds + step - count * step : step - seconds % step;
	}

	if (!target_fit_right(target, "Hi", ' ', padded))
		memcpy(padded, "H", sizeof("H"));

	return 1;
}

/* Opens a file that has something to read for each SIGUSR1, which is blocked by now. */
static int open_hold_signal(void)
{
	sigset_t set;
	int fd;

	sigemptyset(&set);
	sigaddset(&set, SIGUSR1);
	fd = signalfd(-1, &set, SFD_CLOEXEC);
	if (fd < 0)
		fail("cannot wait for SIGUSR1: %s", strerror(errno));

	return fd;
}

/* Shows the time after it has run for @passed, and returns when to look again. */
static uint64_t show_time(struct target *target, uint64_t duration, uint64_t passed, bool held)
{
	/* A countdown rounds up to whole seconds. */
	uint64_t shown = duration ? duration - passed + NS_PER_S - 1 : passed;
	uint64_t into_second = duration ? NS_PER_S - 1 - shown % NS_PER_S : shown % NS_PER_S;
	uint64_t second = now_ns() - (held ? 0 : into_second);
	char text[TB627XX_MAX_MESSAGE];
	unsigned int lasts = fit_time(target, shown / NS_PER_S, duration, text);

	/* A time that is held is renewed each second, so that it too expires if we die. */
	return show_timed_text(target, text, second, second + (held ? 1 : lasts) * NS_PER_S);
}

int command_timer(struct target *target)
{
	bool down = target->options->num_args, held = false;
	uint64_t duration = down ? parse_duration(target->options->args[0]) : 0;
	uint64_t passed = 0, last = now_ns();
	int signals = open_hold_signal();
	char text[TB627XX_MAX_MESSAGE];

	while (!stop_requested() && !(down && passed >= duration)) {
		uint64_t next = show_time(target, duration, passed, held);
		bool pressed = target_wait(target, signals, next);
		struct signalfd_siginfo info;
		uint64_t now = now_ns();

		passed += held ? 0 : now - last;
		last = now;
		held ^= pressed && read(signals, &info, sizeof(info)) > 0;
	}

	if (!stop_requested()) {
		fit_time(target, 0, down, text);
		target->life_ms = 0;
		target_show(target, text, strlen(text));
		return 0;
	}

	target->ops->lapse(target);

	if (!down) {
		if (!write_form(text, H_MM_SS, passed / NS_PER_S))
			write_form(text, M_SS, passed / NS_PER_S);
		puts(text);
	}

	return 128 + stop_requested();
}
