// SPDX-License-Identifier: GPL-2.0-only
/*
 * tb627xx-lock FILE: holds flock() on it until a signal comes, as any user who may read it can
 */

#include <err.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	if (argc != 2)
		errx(2, "usage: tb627xx-lock FILE");
	if (flock(open(argv[1], O_RDONLY), LOCK_EX))
		err(1, "%s", argv[1]);

	return pause();
}
