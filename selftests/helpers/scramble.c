// SPDX-License-Identifier: GPL-2.0-only
/*
 * tb627xx-scramble SIM SEEDS FRAMES: scrambles the chips with each seed from 1 on
 *
 * After each, the picture must be as it was within FRAMES frames. Prints how many
 * of the scrambles had changed it. A shell would take minutes over this.
 */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "files.h"

int main(int argc, char **argv)
{
	unsigned long harmed = 0;
	const char *sim = argv[1];
	char *healthy;

	if (argc != 4)
		errx(2, "usage: tb627xx-scramble SIM SEEDS FRAMES");

	healthy = strdup(file_read(sim, "view"));
	if (!healthy)
		err(1, "cannot keep the picture");

	for (unsigned long seed = 1; seed <= strtoul(argv[2], NULL, 10); seed++) {
		unsigned long long end;
		const char *view;
		char command[32];

		sprintf(command, "scramble %lu", seed);
		file_write(sim, "control", command);
		end = file_number(sim, "frames") + strtoul(argv[3], NULL, 10);
		harmed += strcmp(file_read(sim, "view"), healthy) != 0;

		while (file_number(sim, "frames") < end)
			usleep(10000);
		view = file_read(sim, "view");
		if (strcmp(view, healthy) != 0)
			errx(1, "after scramble %lu the picture is %s", seed, view);
	}
	printf("%lu\n", harmed);
	free(healthy);

	return 0;
}
