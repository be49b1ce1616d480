// SPDX-License-Identifier: GPL-2.0-only
/*
 * tb627xx-cost read FILE: prints the ns that a read takes
 * tb627xx-cost write FILE TEXT OTHER: likewise a write of TEXT, where OTHER was written before it
 * tb627xx-cost run COMMAND...: prints the ns of processor time that it takes, in the kernel too
 *
 * The first two give the least of a few tries, which leaves out interrupts.
 */

#include <err.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define TRIES	3

static long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

/* Reads the file if there is no @text. */
static long long time_access(const char *path, const char *text)
{
	int fd = open(path, text ? O_WRONLY : O_RDONLY);
	long long start = now_ns(), ns;
	char page[4096];

	if ((text ? write(fd, text, strlen(text)) : read(fd, page, sizeof(page))) < 0)
		err(1, "%s", path);
	ns = now_ns() - start;
	close(fd);

	return ns;
}

static long long time_file(const char *path, const char *text, const char *other)
{
	long long least = LLONG_MAX, ns;

	for (int try = 0; try < TRIES; try++) {
		if (other)
			time_access(path, other);
		/* Wait out the rest after a count, and any update that a LED has asked for. */
		usleep(300000);
		ns = time_access(path, text);
		least = ns < least ? ns : least;
	}

	return least;
}

static long long time_command(char **words)
{
	struct rusage used;
	int status;

	if (!fork()) {
		dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
		execvp(*words, words);
		err(127, "%s", *words);
	}
	if (wait4(-1, &status, 0, &used) < 0 || status)
		errx(1, "%s has failed", *words);

	return (used.ru_utime.tv_sec + used.ru_stime.tv_sec) * 1000000000LL +
	       (used.ru_utime.tv_usec + used.ru_stime.tv_usec) * 1000LL;
}

int main(int argc, char **argv)
{
	if (argc == 3 && !strcmp(argv[1], "read"))
		printf("%lld\n", time_file(argv[2], NULL, NULL));
	else if (argc == 5 && !strcmp(argv[1], "write"))
		printf("%lld\n", time_file(argv[2], argv[3], argv[4]));
	else if (argc > 2 && !strcmp(argv[1], "run"))
		printf("%lld\n", time_command(argv + 2));
	else
		errx(2, "usage: tb627xx-cost read FILE | write FILE TEXT OTHER | run COMMAND...");

	return 0;
}
