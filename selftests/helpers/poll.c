// SPDX-License-Identifier: GPL-2.0-only
/*
 * tb627xx-poll FILE: reads a sysfs file, and sleeps until it changes or is gone
 */

#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

static void give_up(int number)
{
	errx(1, "nothing woke it");
}

int main(int argc, char **argv)
{
	struct pollfd file = { .fd = argc == 2 ? open(argv[1], O_RDONLY) : -1, .events = POLLPRI };
	char text[64];

	if (file.fd < 0 || read(file.fd, text, sizeof(text)) < 0)
		err(1, "cannot read the file");

	/* At a timeout of its own, poll() would look again, and find a change that woke nobody. */
	signal(SIGALRM, give_up);
	alarm(20);
	if (poll(&file, 1, -1) != 1)
		err(1, "cannot poll the file");

	return 0;
}
