// SPDX-License-Identifier: GPL-2.0-only
/*
 * tb627xx-scramble SIM SEEDS FRAMES: scrambles the chips with each seed from 1 on
 *
 * After each, the picture must be as it was within FRAMES frames. Prints how many
 * of the scrambles had changed it. A shell would take minutes over this.
 */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SIZE	256

static char *get(const char *name, char *text)
{
	int fd = open(name, O_RDONLY);
	ssize_t len = fd < 0 ? -1 : read(fd, text, SIZE - 1);

	if (len < 0)
		err(1, "%s", name);
	close(fd);
	text[len] = '\0';

	return text;
}

int main(int argc, char **argv)
{
	char healthy[SIZE], text[SIZE];
	unsigned long end, harmed = 0;
	int control;

	if (argc != 4)
		errx(2, "usage: tb627xx-scramble SIM SEEDS FRAMES");
	if (chdir(argv[1]))
		err(1, "%s", argv[1]);

	control = open("control", O_WRONLY);
	get("view", healthy);

	for (unsigned long seed = 1; seed <= strtoul(argv[2], NULL, 10); seed++) {
		if (write(control, text, sprintf(text, "scramble %lu", seed)) < 0)
			err(1, "cannot scramble");
		end = strtoul(get("frames", text), NULL, 10) + strtoul(argv[3], NULL, 10);
		harmed += strcmp(get("view", text), healthy) != 0;

		while (strtoul(get("frames", text), NULL, 10) < end)
			usleep(10000);
		if (strcmp(get("view", text), healthy) != 0)
			errx(1, "after scramble %lu the picture is %s", seed, text);
	}
	printf("%lu\n", harmed);

	return 0;
}
