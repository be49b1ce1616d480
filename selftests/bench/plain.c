// SPDX-License-Identifier: GPL-2.0-only
/*
 * tb627xx-plain GPIOCHIP CHIPS: the obvious libgpiod program, for the benchmark
 *
 * For each line of input it rewrites every digit of a chain of TB62785 that is
 * already set up, right-aligned, with three calls a bit and no waits.
 */

#include <err.h>
#include <errno.h>
#include <linux/map_to_7segment.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gpio/gpio.h"

enum { DATA, CLOCK, LOAD, LINES };

static struct gpio_request *lines[LINES];

static void send_word(unsigned int word)
{
	for (int bit = 15; bit >= 0; bit--) {
		gpio_set(lines[DATA], word >> bit & 1, 1);
		gpio_set(lines[CLOCK], 1, 1);
		gpio_set(lines[CLOCK], 0, 1);
	}
}

static void show(const char *text, int chips)
{
	static SEG7_DEFAULT_MAP(map);
	int first = chips * 4 - (int)strcspn(text, "\n");

	for (int digit = 0; digit < 4; digit++) {
		for (int chip = chips - 1; chip >= 0; chip--) {
			int at = chip * 4 + digit - first;

			send_word((0x22 + digit) << 8 | (at < 0 ? 0 : map_to_seg7(&map, text[at])));
		}
		gpio_set(lines[LOAD], 1, 1);
		gpio_set(lines[LOAD], 0, 1);
	}
}

int main(int argc, char **argv)
{
	struct gpio_chip_info info;
	struct gpiod_chip *chip;
	char text[64];

	if (argc != 3)
		errx(2, "usage: tb627xx-plain GPIOCHIP CHIPS");

	chip = gpio_open(argv[1], &info);
	for (unsigned int line = 0; line < LINES; line++) {
		lines[line] = chip ? gpio_request_outputs(chip, &line, 1, 0) : NULL;
		if (!lines[line])
			err(1, "%s", argv[1]);
	}

	while (fgets(text, sizeof(text), stdin))
		show(text, (int)strtol(argv[2], NULL, 10));

	return 0;
}
