// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command that works out the wiring from what the user sees
 *
 * Its patterns are of the chips' own outputs, whatever wiring the target has
 * been given, so the answers stand by themselves.
 */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/util.h"
#include "commands/commands.h"
#include "commands/overlay.h"
#include "input/input.h"

static const char segment_names[] = "abcdefgp";

/* Returns the index of the answer among @choices, which end in NULL. */
static unsigned int ask(struct target *target, const char *question, const char *const *choices)
{
	const struct reader *input;

	target_show_cells(target);
	fprintf(stderr, "%s ", question);

	while ((input = input_next(target))) {
		char answer[16] = "";
		size_t len = 0;

		for (size_t i = 0; i < input->len && i < sizeof(input->line); i++)
			if (isgraph((u8)input->line[i]) && len < sizeof(answer) - 1)
				answer[len++] = input->line[i];

		for (unsigned int i = 0; choices[i]; i++)
			if (!strcasecmp(answer, choices[i]))
				return i;

		fputs("Answer one of:", stderr);
		for (unsigned int i = 0; choices[i]; i++)
			fprintf(stderr, " %s", choices[i]);
		fputs(": ", stderr);
	}

	fputc('\n', stderr);
	target->ops->restore(target);
	fail("identify ended without an answer");
}

/* Turns on the given outputs of one DIG line, on every chip that can be rewired. */
static void put_outputs(struct target *target, unsigned int digit, u8 outputs)
{
	for (unsigned int i = 0; i < target->num_chips; i++) {
		const struct tb627xx_chip *chip = &target->chips[i];
		const struct tb627xx_wiring *wiring = &chip->wiring;
		unsigned int cell = wiring->reverse_digits ? wiring->digits - 1 - digit : digit;
		u8 value = 0;

		if (!chip->part->rewirable || digit >= wiring->digits)
			continue;

		for (unsigned int segment = 0; segment < TB627XX_SEGMENTS; segment++)
			value |= (outputs >> wiring->segment_map[segment] & 1) << segment;
		target->cells[chip->first_cell - target->line->first_cell + cell].value = value;
	}
}

static void ask_segments(struct target *target, u8 *map)
{
	static const char *const choices[] = { "a", "b", "c", "d", "e", "f", "g", "p", NULL };
	unsigned int output = 0, seen = 0;

	fputs("   aaa\n  f   b\n   ggg\n  e   c\n   ddd  p\n", stderr);
	while (output < TB627XX_SEGMENTS) {
		unsigned int segment;

		for (unsigned int digit = 0; digit < TB627XX_MAX_CELLS; digit++)
			put_outputs(target, digit, 1 << output);

		segment = ask(target, "Which segment is lit (a to g, or p)?", choices);
		if (seen >> segment & 1) {
			fprintf(stderr, "Segment %c cannot be on two outputs; starting again.\n",
				segment_names[segment]);
			output = 0;
			seen = 0;
			continue;
		}
		seen |= 1 << segment;
		map[segment] = output++;
	}
}

static void ask_digits(struct target *target, struct tb627xx_wiring *wiring)
{
	static const char *const choices[] = {
		"1234", "4321", "123", "321", "12", "21", "1", "?", NULL
	};
	static const SEG7_DEFAULT_MAP(font);
	const char *answer;

	do {
		for (unsigned int digit = 0; digit < TB627XX_MAX_CELLS; digit++) {
			u8 outputs = 0;

			for (unsigned int segment = 0; segment < TB627XX_SEGMENTS; segment++)
				outputs |= (font.table['1' + digit] >> segment & 1)
					   << wiring->segment_map[segment];
			put_outputs(target, digit, outputs);
		}

		answer = choices[ask(target,
				     "Read the digits of one chip, left to right (? if they are garbled):",
				     choices)];
		if (*answer == '?')
			ask_segments(target, wiring->segment_map);
	} while (*answer == '?');

	wiring->digits = strlen(answer);
	wiring->reverse_digits = *answer != '1';
}

/* Lights the nearest chip alone. */
static void put_first_chip(struct target *target)
{
	struct tb627xx_cell *cells = target->cells +
				     (target->chips[0].first_cell - target->line->first_cell);

	target_clear(target);
	for (unsigned int i = 0; i < target->chips[0].wiring.digits; i++)
		cells[i].value = cells[i].seg7 ? 0xff : '8';
}

int command_identify(struct target *target)
{
	static const char *const ends[] = { "left", "right", NULL };
	static const char *const yes_no[] = { "yes", "no", NULL };
	struct tb627xx_wiring wiring = target->options->wiring;
	bool rewirable = false, reverse_chain = false, lit = true;

	for (unsigned int i = 0; i < target->num_chips; i++)
		rewirable |= target->chips[i].part->rewirable;

	target_clear(target);
	if (rewirable)
		ask_digits(target, &wiring);

	put_first_chip(target);
	if (target->num_chips > 1)
		reverse_chain = ask(target, "Which end is lit (left or right)?", ends);
	else if (!rewirable)
		lit = !ask(target, "Does every place show an 8 (yes or no)?", yes_no);

	target->ops->restore(target);
	if (!lit)
		fail("then check the power, the level shifter and which line goes to which pin");

	overlay_print(target, &wiring, reverse_chain);

	return 0;
}
