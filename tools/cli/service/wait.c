// SPDX-License-Identifier: GPL-2.0-only
/*
 * The clock service's wait for the time to be set
 */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/timex.h>
#include <unistd.h>

#include "base/util.h"
#include "service/service.h"

#define USUAL_WAIT_S	120
#define MAX_WAIT_S	999999999
/* The kernel's bound on the clock's error while no daemon has given one */
#define UNSET_ERROR_US	16000000
#define TIMESYNCD_FLAG	"/run/systemd/timesync/synchronized"
/* With no bound on the error, the kernel turns STA_UNSYNC on again when the second ends. */
#define POLL_NS		(NS_PER_S / 20)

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
 * Waits until a daemon has set the time, or until WAIT_FOR_TIME seconds after boot. Before that,
 * a board with no battery has a wrong time that looks right.
 */
void service_wait_for_time(void)
{
	const char *setting = getenv("WAIT_FOR_TIME");
	unsigned int limit = USUAL_WAIT_S;

	if (setting && *setting && (!parse_number(setting, &limit) || limit > MAX_WAIT_S))
		fail_usage("WAIT_FOR_TIME must be a number of seconds, from 0 to %d", MAX_WAIT_S);

	for (bool told = false; now_ns() / NS_PER_S < limit && !time_is_set(); told = true) {
		if (!told)
			complain("waiting for the time, until %u s after boot", limit);
		await(-1, now_ns() + POLL_NS);
		if (stop_requested())
			exit(0);
	}
}
