// SPDX-License-Identifier: GPL-2.0-only
/*
 * tb627xx-poll FILE: reads a sysfs file, and sleeps until it changes or is gone
 */

#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	struct pollfd file = { .fd = argc == 2 ? open(argv[1], O_RDONLY) : -1, .events = POLLPRI };
	char text[64];

	if (file.fd < 0 || read(file.fd, text, sizeof(text)) < 0)
		err(1, "cannot read the file");
	if (poll(&file, 1, 20000) != 1)
		errx(1, "nothing woke it");

	return 0;
}
