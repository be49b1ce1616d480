// SPDX-License-Identifier: GPL-2.0-only
/*
 * replay CHIPS LOAD_GPIO: feeds a kernel trace to a chain of model TB62785
 *
 * The trace has the events spi_transfer_start and gpio_value, and may come from
 * a real board. It has no times for single bits, so timing is not checked.
 * Prints each chip's picture and duty, and then the number of faults.
 */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#include "../../tools/model/model.h"

static struct model model;

static void set(enum model_pin pin, bool level)
{
	static u64 now;

	now += 1000;
	model_set_pin(&model, pin, level, now);
}

/* The bytes look like 22-06-23-5b] */
static void send(char *bytes)
{
	do {
		unsigned long byte = strtoul(bytes, &bytes, 16);

		for (int bit = 7; bit >= 0; bit--) {
			set(MODEL_DATA, byte >> bit & 1);
			set(MODEL_CLOCK, true);
			set(MODEL_CLOCK, false);
		}
	} while (*bytes++ == '-');
}

int main(int argc, char **argv)
{
	char line[1024], load[64], shown[11], *at;

	if (argc != 3)
		errx(2, "usage: replay CHIPS LOAD_GPIO <trace");

	model_init(&model);
	for (long chips = strtol(argv[1], NULL, 10); chips > 0; chips--)
		model_add(&model, MODEL_TB62785);
	snprintf(load, sizeof(load), "gpio_value: %s set ", argv[2]);

	while (model.num_chips && fgets(line, sizeof(line), stdin)) {
		at = strstr(line, "spi_transfer_start") ? strstr(line, "tx=[") : NULL;
		if (at)
			send(at + strlen("tx=["));

		at = strstr(line, load);
		if (at)
			set(MODEL_LOAD, at[strlen(load)] == '1');
	}

	for (unsigned int i = 0; i < model.num_chips; i++) {
		model_format(&model.chips[i].view, shown);
		printf("%s@%u ", shown, model.chips[i].view.duty);
	}
	printf("faults=%u\n", model_fault_total(&model));

	return 0;
}
