// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands that show a value: number and bar
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/util.h"
#include "commands/commands.h"
#include "input/input.h"
#include "number/decimal.h"

#define BAR_ONE		0x30
#define BAR_TWO		0x36
/* The places of a percentage that count, and 100 with so many. */
#define BAR_PLACES	12
#define BAR_FULL	100000000000000ULL

/* Shows the text as far right as it goes, whatever the line's alignment. False if it is cut. */
static bool show_right(struct target *target, const char *text)
{
	size_t cells = target->line->num_cells, len = strlen(text), most = cells, least = cells;
	char padded[TB627XX_MAX_MESSAGE];
	u8 glyphs[TB627XX_MAX_MESSAGE];

	/* Whether a point takes a cell depends on where it falls. */
	for (size_t i = tb627xx_text_decode(text, len, glyphs); i--;) {
		if (!tb627xx_is_point(glyphs[i]) && !most--)
			return false;
		least -= least > 0;
	}

	for (size_t pad = most + 1; pad-- > least;) {
		memset(padded, ' ', pad);
		memcpy(padded + pad, text, len + 1);
		if (!target_lay_out(target, padded, pad + len)->scrolls) {
			target_show(target, padded, pad + len);
			return true;
		}
	}

	return false;
}

static bool show_rounded(struct target *target, const struct decimal *number, unsigned int places,
			 const char *unit)
{
	char text[TB627XX_MAX_MESSAGE];
	size_t len = decimal_format(number, places, text);

	snprintf(text + len, sizeof(text) - len, "%s", unit);

	return show_right(target, text);
}

static bool show_fitted(struct target *target, const struct decimal *number)
{
	const struct options *options = target->options;
	long long room = target->line->num_cells - decimal_whole_digits(number);
	long long places = options->decimals;

	if (room < 0)
		return false;

	if (places == NOT_GIVEN)
		places = decimal_places(number);
	for (places = places < room ? places : room; places >= 0; places--)
		if (show_rounded(target, number, places, options->unit))
			return true;

	return show_rounded(target, number, 0, "");
}

static void show_number(struct target *target, const struct decimal *number)
{
	if (!show_fitted(target, number) && !show_right(target, number->negative ? "Lo" : "Hi"))
		target_show(target, number->negative ? "L" : "H", 1);
}

static void show_bar(struct target *target, const struct decimal *percent)
{
	unsigned int cells = target->line->num_cells;
	char text[BAR_PLACES + 8], *point;
	u64 share = BAR_FULL, bars;

	if (percent->negative) {
		share = 0;
	} else if (decimal_whole_digits(percent) <= 2) {
		decimal_format(percent, BAR_PLACES, text);
		share = strtoull(text, &point, 10) * (BAR_FULL / 100);
		share += strtoull(point + 1, NULL, 10);
	}

	bars = (share * 2 * cells + BAR_FULL / 2) / BAR_FULL;
	target_clear(target);
	for (struct tb627xx_cell *cell = target->cells; bars; cell++) {
		if (cell->seg7)
			cell->value = bars > 1 ? BAR_TWO : BAR_ONE;
		else
			cell->value = bars > 1 ? '#' : '|';
		bars -= bars > 1 ? 2 : 1;
	}
	target_show_cells(target);
}

/* The last value must not stay, as if it still held. */
static void show_dashes(struct target *target)
{
	char dashes[TB627XX_MAX_MESSAGE];

	target_show(target, memset(dashes, '-', target->line->num_cells), target->line->num_cells);
}

struct reading {
	void (*show)(struct target *target, const struct decimal *value);
	char unit;
};

/* @line is 0 for the argument. Returns the exit status. */
static int show_value(struct target *target, const struct reading *reading, const char *text,
		      size_t len, unsigned long line)
{
	static struct decimal value;
	const char *error = decimal_parse(&value, text, len, reading->unit);
	int quoted = len < 40 ? (int)len : 40;

	if (!error) {
		if (target->options->divisor.count)
			decimal_divide(&value, &target->options->divisor);
		reading->show(target, &value);
		return 0;
	}

	show_dashes(target);
	if (line)
		complain("line %lu, '%.*s', is not shown: %s", line, quoted, text, error);
	else
		complain("'%.*s' is not shown: %s", quoted, text, error);

	return 1;
}

static int show_values(struct target *target, const struct reading *reading)
{
	const struct options *options = target->options;
	const struct reader *input;
	bool any = false;
	int status = 0;

	if (options->num_args)
		return show_value(target, reading, options->args[0], strlen(options->args[0]), 0);

	for (; (input = input_next(target)); any = true)
		status |= show_value(target, reading, input->line, input->len, input->number);

	return any || stop_requested() ? status : show_value(target, reading, "", 0, 1);
}

int command_number(struct target *target)
{
	return show_values(target, &(struct reading){ show_number });
}

int command_bar(struct target *target)
{
	return show_values(target, &(struct reading){ show_bar, '%' });
}
