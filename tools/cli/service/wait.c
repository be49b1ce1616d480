// SPDX-License-Identifier: GPL-2.0-only
/*
 * The clock service's wait for the time to be set
 */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/timex.h>
#include <time.h>
#include <unistd.h>

#include "base/util.h"
#include "service/service.h"

#define MAX_WAIT_S	999999999
/* The kernel's bound on the clock's error while no daemon has given one */
#define UNSET_ERROR_US	16000000
#define TIMESYNCD_FLAG	"/run/systemd/timesync/synchronized"
/* How long before the end of each second the signs are looked at */
#define POLL_LEAD_NS	(NS_PER_S / 20)

/*
 * Accepts any of three signs, since none holds for every daemon. chrony may leave STA_UNSYNC on,
 * to keep the kernel from writing the RTC. busybox ntpd gives no bound on the error. After nine
 * hours offline the kernel has withdrawn both, and only timesyncd's file is left.
 */
static bool time_is_set(void)
{
	struct timex state = { };

	if (!access(TIMESYNCD_FLAG, F_OK))
		return true;

	if (adjtimex(&state) < 0)
		fail("cannot ask whether the time is set: %s; set WAIT_FOR_TIME=0",
		     strerror(errno));

	return state.maxerror < UNSET_ERROR_US || !(state.status & STA_UNSYNC);
}

/*
 * Returns when to look for the signs again: just before the second of the day ends. With no bound
 * on the error, the kernel turns STA_UNSYNC on again at that end, so an earlier look could miss it.
 */
static uint64_t next_poll(void)
{
	struct timespec day = { };

	clock_gettime(CLOCK_REALTIME, &day);

	return now_ns() + NS_PER_S - (day.tv_nsec + POLL_LEAD_NS) % NS_PER_S;
}

uint64_t service_wait_limit(void)
{
	const char *setting = getenv("WAIT_FOR_TIME");
	unsigned int seconds;

	if (!setting || !*setting)
		return NEVER;
	if (!parse_number(setting, &seconds) || seconds > MAX_WAIT_S)
		fail_usage("WAIT_FOR_TIME must be a number of seconds, from 0 to %d", MAX_WAIT_S);

	return seconds * NS_PER_S;
}

/* A board with no battery starts with a wrong time that looks right, so that is never shown. */
void service_wait_for_time(struct target *target)
{
	uint64_t limit = service_wait_limit();

	if (now_ns() >= limit || time_is_set())
		return;

	target_show_dashes(target);
	complain("waiting for the time to be set by a time daemon; with a battery clock, or to set the time by hand, put WAIT_FOR_TIME=0 in /etc/default/tb627xx-clock");

	do {
		target_wait(target, -1, tb627xx_sooner(next_poll(), limit));
	} while (!stop_requested() && now_ns() < limit && !time_is_set());
}
