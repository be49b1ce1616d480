// SPDX-License-Identifier: GPL-2.0-only
/*
 * tb627xx-time-is-set: tells the kernel that the time is right, as busybox ntpd does
 *
 * It gives no bound on the error, so the kernel takes that back when the second ends.
 */

#include <err.h>
#include <sys/timex.h>

int main(void)
{
	struct timex state = { .modes = ADJ_STATUS, .status = STA_PLL };

	if (adjtimex(&state) < 0)
		err(1, "adjtimex");

	return 0;
}
