// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command that works out the wiring from what the user sees
 *
 * Its patterns are of the chips' own outputs, whatever wiring the target has
 * been given, so the answers stand by themselves. They describe the digits as
 * they are seen, and only at the end is an upside-down display turned back.
 */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/util.h"
#include "commands/commands.h"
#include "commands/report.h"
#include "engine/font.h"
#include "input/input.h"
#include "machine/raspberry-pi.h"

#define GROUPS	4

/* p is the point, and q the point of a digit that is upside down. */
static const char segment_names[] = "abcdefgpq";

struct survey {
	struct target *target;
	const struct tb627xx_part *part;
	struct tb627xx_shorthand shorthand;
	struct tb627xx_wiring seen;
	bool rotated;
	/* The points' outputs light a colon, and so each must be asked for. */
	bool colon_on_points;
	/* The dots of the colon that has so many digits to its left */
	u8 colons[TB627XX_MAX_CELLS + 1][TB627XX_COLON_DOTS];
};

static void __noreturn give_up(struct target *target, const char *why)
{
	target->ops->end_patterns(target);
	fail("%s", why);
}

/* Returns the answer in lower case, without spaces or points. */
static const char *ask(struct target *target, const char *question)
{
	const struct reader *input;
	static char answer[16];
	size_t len = 0;

	target->ops->show_pattern(target, false, TB627XX_OWN_LEVEL);
	fprintf(stderr, "%s ", question);

	if (input_next(target, NEVER, &input) != INPUT_LINE) {
		fputc('\n', stderr);
		give_up(target, "identify ended without an answer");
	}

	for (size_t i = 0; i < input->len && i < sizeof(input->line); i++) {
		u8 c = input->line[i];

		if (isgraph(c) && c != '.' && len < sizeof(answer) - 1)
			answer[len++] = (char)tolower(c);
	}
	answer[len] = '\0';

	return answer;
}

/* Returns the index of the answer among @choices, which end in NULL. */
static unsigned int choose(struct target *target, const char *question, const char *const *choices)
{
	for (;;) {
		const char *answer = ask(target, question);

		for (unsigned int i = 0; choices[i]; i++)
			if (!strcmp(answer, choices[i]))
				return i;

		fputs("Answer one of:", stderr);
		for (unsigned int i = 0; choices[i]; i++)
			fprintf(stderr, " %s", choices[i]);
		fputc('\n', stderr);
	}
}

/* Lights those outputs on every bare chip with digits. Returns all that can be lit. */
static u64 light(struct target *target, u64 outputs)
{
	u64 reached = ~0ULL;

	target_clear_pattern(target);
	for (unsigned int i = 0; i < target->num_chips; i++)
		if (target->chips[i].part->rewirable)
			reached &= target->ops->light(target, &target->chips[i], outputs);

	return reached;
}

static void explain_segments(void)
{
	fputs("q  aaa\n  f   b\n   ggg\n  e   c\n   ddd  p\n", stderr);
}

/* Returns false if the digits are not all wired alike. */
static bool ask_segments(struct survey *survey)
{
	static const char *const choices[] = {
		"a", "b", "c", "d", "e", "f", "g", "p", "q", ":", "x", NULL
	};
	unsigned int output = 0, seen = 0;

	explain_segments();
	while (output < TB627XX_SEGMENTS) {
		unsigned int segment;

		light(survey->target, 0x01010101ULL << output);
		segment = choose(survey->target,
				 "Which segment is lit (a to g, p or q; : if a colon is; x unless it is one on every digit)?",
				 choices);
		if (*choices[segment] == 'x')
			return false;
		if (segment >= TB627XX_POINT) {
			survey->colon_on_points = *choices[segment] == ':';
			if (!survey->colon_on_points)
				survey->rotated = segment > TB627XX_POINT;
			segment = TB627XX_POINT;
		}

		if (seen & BIT(segment)) {
			fprintf(stderr, "Segment %c cannot be on two outputs; starting again.\n",
				segment_names[segment]);
			output = 0;
			seen = 0;
			continue;
		}
		seen |= BIT(segment);
		survey->shorthand.segment_map[segment] = output++;
	}

	return true;
}

static unsigned int rotate_segment(unsigned int segment)
{
	return ffs(tb627xx_rotate_value(BIT(segment))) - 1;
}

static void turn_segments(struct survey *survey)
{
	struct tb627xx_shorthand before = survey->shorthand;

	for (unsigned int segment = 0; segment < TB627XX_SEGMENTS; segment++)
		survey->shorthand.segment_map[segment] =
			before.segment_map[rotate_segment(segment)];
	survey->rotated = !survey->rotated;
}

/* Shows 1 to 4 on the groups 0 to 3, and returns what the user reads. */
static const char *ask_order(struct survey *survey)
{
	struct tb627xx_shorthand in_order;
	u64 outputs = 0;

	tb627xx_shorthand_init(&in_order, survey->part);
	memcpy(in_order.segment_map, survey->shorthand.segment_map, sizeof(in_order.segment_map));
	tb627xx_wiring_expand(&survey->seen, &in_order);
	for (unsigned int group = 0; group < GROUPS; group++)
		outputs |= tb627xx_wiring_bits(&survey->seen, false, group,
					       tb627xx_font.table['1' + group]);
	light(survey->target, outputs);

	return ask(survey->target,
		   "Read the digits of one chip, left to right (u if they are upside down, ? if garbled):");
}

static bool take_order(struct survey *survey, const char *answer)
{
	struct tb627xx_shorthand *shorthand = &survey->shorthand;

	shorthand->digits = strlen(answer);
	if (!shorthand->digits || shorthand->digits > GROUPS)
		return false;

	for (unsigned int i = 0; i < shorthand->digits; i++)
		shorthand->order[i] = answer[i] - '1';
	if (!tb627xx_all_differ(shorthand->order, shorthand->digits, GROUPS))
		return false;

	tb627xx_wiring_expand(&survey->seen, shorthand);

	return true;
}

/*
 * Has the user check 7, 4, 2 and 5, in which any swap of two segments shows: 1234 looks right
 * with a and d swapped. Asks only on a terminal, since a script has its answers beforehand.
 */
static bool confirm(struct survey *survey)
{
	static const char *const answers[] = { "yes", "no", ":", NULL };
	char question[128];
	unsigned int answer;

	for (const char *glyph = "7425"; *glyph && isatty(STDIN_FILENO); glyph++) {
		u8 point = *glyph == '7' && !survey->colon_on_points ? TB627XX_SEG_POINT : 0;
		u64 outputs = 0;

		for (unsigned int digit = 0; digit < survey->seen.digits; digit++)
			outputs |= tb627xx_wiring_bits(&survey->seen, false, digit,
						       tb627xx_font.table[(u8)*glyph] | point);
		light(survey->target, outputs);

		sprintf(question, "Does every digit show a %c%s (yes or no%s)?", *glyph,
			!point ? "" : survey->rotated ? ", with a point at its top left" :
							", with a point at its bottom right",
			point ? "; : if they do, but a colon is lit" : "");
		answer = choose(survey->target, question, answers);
		if (answer == 1)
			return false;
		survey->colon_on_points |= answer == 2;
	}

	return true;
}

/* Returns false unless each digit has a group of outputs, and all are alike. */
static bool ask_groups(struct survey *survey)
{
	bool asked_segments = false;

	for (;;) {
		const char *answer = ask_order(survey);

		if (!strcmp(answer, "u")) {
			turn_segments(survey);
		} else if (strcmp(answer, "?") != 0 && !take_order(survey, answer)) {
			fputs("Answer with the digits, like 3142, or with u or ?\n", stderr);
		} else {
			if (*answer != '?' && confirm(survey))
				return true;
			if (asked_segments || !ask_segments(survey))
				return false;
			asked_segments = true;
		}
	}
}

/* Returns NULL, or why the answer will not do. */
static const char *take_colon(struct survey *survey, unsigned int output, unsigned int place)
{
	u8 *dot = memchr(survey->colons[place], TB627XX_NO_OUTPUT, TB627XX_COLON_DOTS);

	if (!dot)
		return "Two earlier outputs have that colon";
	*dot = output;

	return NULL;
}

/* Notes what the output lights. Returns NULL, or why the answer will not do. */
static const char *take_output(struct survey *survey, unsigned int output, const char *answer)
{
	const char *name = strlen(answer) == 2 ? strchr(segment_names, answer[1]) : NULL;
	unsigned int digit = answer[0] - '1', segment;
	struct tb627xx_wiring *seen = &survey->seen;

	if (!strcmp(answer, "-"))
		return NULL;
	if (*answer && !strcmp(answer + 1, ":") && digit + 1 <= tb627xx_max_digits(survey->part))
		return take_colon(survey, output, digit + 1);
	if (!name || digit >= tb627xx_max_digits(survey->part))
		return "Answer with the digit's place from the left and the segment, or with -";

	segment = *name == 'q' ? TB627XX_POINT : name - segment_names;
	if (seen->outputs[digit][segment] != TB627XX_NO_OUTPUT)
		return "An earlier output has that segment";

	seen->outputs[digit][segment] = output;
	if (digit >= seen->digits)
		seen->digits = digit + 1;
	if (segment == TB627XX_POINT)
		survey->rotated = *name == 'q';

	return NULL;
}

static void ask_each(struct survey *survey, u64 outputs)
{
	char text[128];

	explain_segments();
	for (unsigned int output = 0; output < survey->part->outputs; output++) {
		const char *wrong;

		if (!(outputs & BIT_ULL(output)))
			continue;
		if (!(light(survey->target, BIT_ULL(output)) & BIT_ULL(output))) {
			fprintf(stderr,
				"Output %u is not in the driver's wiring; only --chain can light it.\n",
				output);
			continue;
		}

		sprintf(text,
			"Output %u: which digit of its chip, and which segment (like 2c; 2: for a colon after it; - for none)?",
			output);
		while ((wrong = take_output(survey, output, ask(survey->target, text))))
			fprintf(stderr, "%s.\n", wrong);
	}
}

/* Asks for colons on the outputs where they can be: those of the points, and the spare ones. */
static void ask_colons(struct survey *survey)
{
	static const char *const yes_no[] = { "yes", "no", NULL };
	struct tb627xx_wiring *seen = &survey->seen;
	u64 spare;

	for (unsigned int digit = 0; digit < seen->digits && survey->colon_on_points; digit++)
		seen->outputs[digit][TB627XX_POINT] = TB627XX_NO_OUTPUT;

	spare = ~tb627xx_wiring_mask(seen) & (BIT_ULL(survey->part->outputs) - 1);
	spare &= light(survey->target, spare);
	if (survey->colon_on_points ||
	    (spare && isatty(STDIN_FILENO) &&
	     !choose(survey->target, "Is a colon lit (yes or no)?", yes_no)))
		ask_each(survey, spare);
}

static void ask_outputs(struct survey *survey)
{
	struct tb627xx_wiring *seen = &survey->seen;
	char text[128];

	memset(seen, TB627XX_NO_OUTPUT, sizeof(*seen));
	seen->digits = 0;
	survey->rotated = false;
	ask_each(survey, ~0ULL);

	if (!seen->digits)
		give_up(survey->target, "then check the power, the level shifter and the lines");
	for (unsigned int digit = 0; digit < seen->digits; digit++) {
		const u8 *lacking = memchr(seen->outputs[digit], TB627XX_NO_OUTPUT, TB627XX_POINT);

		if (!lacking)
			continue;

		sprintf(text, "no output has lit segment %c of digit %u; check its wire",
			segment_names[lacking - seen->outputs[digit]], digit + 1);
		give_up(survey->target, text);
	}
}

static struct tb627xx_wiring upright(const struct survey *survey)
{
	struct tb627xx_wiring wiring = survey->seen;

	for (unsigned int digit = 0; survey->rotated && digit < wiring.digits; digit++)
		for (unsigned int segment = 0; segment < TB627XX_SEGMENTS; segment++)
			wiring.outputs[wiring.digits - 1 - digit][rotate_segment(segment)] =
				survey->seen.outputs[digit][segment];

	for (unsigned int digit = 0; digit < wiring.digits; digit++)
		memcpy(wiring.outputs[digit] + TB627XX_COLON,
		       survey->colons[survey->rotated ? wiring.digits - 1 - digit : digit + 1],
		       TB627XX_COLON_DOTS);

	return wiring;
}

/* Lights the nearest chip alone. */
static void light_first_chip(struct survey *survey)
{
	struct target *target = survey->target;
	struct tb627xx_chip *chip = target->chips;
	const struct tb627xx_wiring *wiring = chip->part->rewirable ? &survey->seen : &chip->wiring;

	light(target, 0);
	if (chip->part->seg7)
		target->ops->light(target, chip, tb627xx_wiring_mask(wiring));
	else
		target->pattern[chip->first_cell - target->line->first_cell].value = '8';
}

static void describe_pins(struct findings *found, const struct pin *pins)
{
	const struct gpiod_chip *first = NULL;

	for (unsigned int i = 0; i < NUM_PINS; i++) {
		first = first ?: pins[i].chip;
		found->offsets[i] = pins[i].chip ? (int)pins[i].offset : -1;
		if (pins[i].chip &&
		    (pins[i].chip != first || (pi_model() && !pi_is_header(pins[i].chip_info))))
			found->off_header = true;
	}
}

int command_identify(struct target *target)
{
	static const char *const ends[] = { "left", "right", NULL };
	static const char *const sights[] = { "yes", "no", "u", NULL };
	struct survey survey = { target, target->chips->part, .seen = target->chips->wiring };
	struct findings found = { target->options, target->chips, target->num_chips };
	bool all_digits = true;

	for (unsigned int i = 0; i < target->num_chips; i++) {
		all_digits &= target->chips[i].part->seg7;
		if (target->chips[i].part->rewirable)
			survey.part = target->chips[i].part;
	}

	tb627xx_shorthand_init(&survey.shorthand, survey.part);
	memset(survey.colons, TB627XX_NO_OUTPUT, sizeof(survey.colons));
	if (survey.part->rewirable)
		(ask_groups(&survey) ? ask_colons : ask_outputs)(&survey);

	light_first_chip(&survey);
	if (target->num_chips > 1) {
		found.reverse_chain = choose(target, "Which end is lit (left or right)?", ends) !=
				      survey.rotated;
	} else if (!survey.part->rewirable) {
		static const char question[] =
			"Does every place show an 8 (yes or no; u if its point is at the top)?";
		const char *sight = sights[choose(target, question, sights)];

		if (*sight == 'n')
			give_up(target,
				"then check the power, the level shifter and which line goes to which pin");
		survey.rotated = *sight == 'u';
	}
	if (survey.rotated && !all_digits)
		give_up(target, "the characters of a tb62713 cannot be turned; mount it upright");
	target->ops->end_patterns(target);

	found.part = survey.part;
	found.wiring = upright(&survey);
	found.rotated = survey.rotated;
	describe_pins(&found, target->pins);
	report_findings(&found);

	return 0;
}
