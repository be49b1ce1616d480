// SPDX-License-Identifier: GPL-2.0-only
/*
 * test-simulation [STEPS [SEED]]: random boards and steps
 * test-simulation replay BOARD STEP...: a run that has failed, as it was printed
 */

#include <err.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ktap.h"
#include "rules/onlooker.h"
#include "simulation.h"

#define RUN_STEPS	200

static unsigned long steps = 500000, seed = 1;
static u32 run[1 + RUN_STEPS];
static size_t len;

static void quietly(void)
{
	simulate(run, len, false);
}

static void the_run_keeps_every_promise(void)
{
	simulate(run, len, true);
}

/* Drops each step without which the run still fails. */
static void shorten(void)
{
	for (size_t before = 0; before != len;) {
		before = len;
		for (size_t i = len - 1; i; i--) {
			u32 step = run[i];

			memmove(run + i, run + i + 1, (--len - i) * sizeof(*run));
			if (ktap_fails(quietly))
				continue;

			memmove(run + i + 1, run + i, (len++ - i) * sizeof(*run));
			run[i] = step;
		}
	}
}

static void every_promise_holds_after_every_step(void)
{
	unsigned short state[3] = { 0x330e, seed, seed >> 16 };

	for (unsigned long done = 0; done < steps; done += RUN_STEPS) {
		for (len = 0; len < ARRAY_SIZE(run); len++)
			run[len] = jrand48(state);
		if (!ktap_fails(quietly))
			continue;

		shorten();
		printf("# seed %lu fails after %lu steps: test-simulation replay", seed, done);
		for (size_t i = 0; i < len; i++)
			printf(" %x", run[i]);
		putchar('\n');
		the_run_keeps_every_promise();
		EXPECT(false, "it does not fail again");
	}
	printf("# %lu steps from seed %lu, and %lu numbers read\n", steps, seed, onlooker_numbers);
	EXPECT(onlooker_numbers >= steps / 2000, "the onlooker has read too few numbers");
}

int main(int argc, char **argv)
{
	if (argc > 2 && !strcmp(argv[1], "replay")) {
		for (argv += 2; *argv && len < ARRAY_SIZE(run); argv++)
			run[len++] = strtoul(*argv, NULL, 16);
		ktap_add("the_run_keeps_every_promise", the_run_keeps_every_promise, 1);
	} else {
		steps = argc > 1 ? strtoul(argv[1], NULL, 10) : steps;
		seed = argc > 2 ? strtoul(argv[2], NULL, 10) : seed;
		if (!steps || argc > 3)
			errx(2, "it takes [STEPS [SEED]], or replay BOARD STEP...");
		ktap_add("every promise holds after every step",
			 every_promise_holds_after_every_step, 1);
	}

	return ktap_run_all();
}
