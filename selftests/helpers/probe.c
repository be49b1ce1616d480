// SPDX-License-Identifier: GPL-2.0-only
/*
 * tb627xx-probe N BIND_FILE DEVICE: binds with the Nth allocation failing
 *
 * Prints "refused", "survived", or "unhurt" if there were fewer than N. A shell
 * cannot do this: its own allocations would be counted too.
 */

#include <err.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	char left[16] = "";
	int nth, bind;
	bool bound;

	if (argc != 4)
		errx(2, "usage: tb627xx-probe N BIND_FILE DEVICE");

	nth = open("/proc/thread-self/fail-nth", O_RDWR);
	bind = open(argv[2], O_WRONLY);
	if (nth < 0 || bind < 0 || write(nth, argv[1], strlen(argv[1])) < 0)
		err(1, "cannot set up the fault");

	bound = write(bind, argv[3], strlen(argv[3])) > 0;

	if (pread(nth, left, sizeof(left) - 1, 0) < 1 || write(nth, "0", 1) < 0)
		err(1, "cannot end the fault");
	if (left[0] != '0' && !bound)
		errx(1, "probe failed without a fault");

	puts(left[0] != '0' ? "unhurt" : bound ? "survived" : "refused");

	return 0;
}
