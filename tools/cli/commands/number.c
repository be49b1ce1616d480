// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands that show a value: number and bar
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/util.h"
#include "commands/commands.h"
#include "input/values.h"
#include "number/decimal.h"

#define BAR_ONE		0x30
#define BAR_TWO		0x36
/* A percentage is in fixed point, with so many decimals. BAR_FULL is 100 %. */
#define BAR_PLACES	12
#define BAR_FULL	100000000000000ULL

static bool show_right(struct target *target, const char *text, char fill)
{
	char padded[TB627XX_MAX_MESSAGE];

	if (!target_fit_right(target, text, fill, padded))
		return false;

	target_show(target, padded, strlen(padded));

	return true;
}

/* A number as it would be shown */
struct rounded {
	char text[TB627XX_MAX_MESSAGE];
	long long places;
	size_t significant_digits;
};

/* With as many decimals as fit before @unit, but at most @places. False if none do. */
static bool round_to_fit(struct target *target, const struct decimal *number, long long places,
			 const char *unit, struct rounded *result)
{
	char padded[TB627XX_MAX_MESSAGE];

	for (result->places = places; result->places >= 0; result->places--) {
		size_t len = decimal_format(number, result->places, result->text);
		const char *first = result->text + strspn(result->text, "-0.");

		result->significant_digits = strlen(first) - !!strchr(first, '.');

		snprintf(result->text + len, sizeof(result->text) - len, "%s", unit);
		if (target_fit_right(target, result->text, ' ', padded))
			return true;
	}

	return false;
}

/* Whether the unit is k, M, G or T alone, without which the number would be another. */
static bool is_multiplier(const char *unit)
{
	unit += strspn(unit, " ");

	return *unit && strchr("kMGT", *unit) && !unit[1 + strspn(unit + 1, " ")];
}

/* Whether any cell would show the question mark, which stands for what a cell cannot draw. */
static bool has_question_mark(struct target *target, const char *text)
{
	u16 mark = target->line->style.map.table['?'] & ~TB627XX_SEG_MARKS;
	const struct tb627xx_window *window;
	char padded[TB627XX_MAX_MESSAGE];

	target_fit_right(target, text, ' ', padded);
	window = target_lay_out(target, padded, strlen(padded));

	for (unsigned int i = 0; i < window->num_cells; i++)
		if ((window->cells[i].value & ~TB627XX_SEG_MARKS) ==
		    (window->cells[i].seg7 ? mark : '?'))
			return true;

	return false;
}

/*
 * Whether the unit is shown. It must fit and be legible. It may cost decimals only if none were
 * asked for, and two significant digits remain. @bare is the number without the unit. Writes the
 * number with it to @with_unit.
 */
static bool fits_with_unit(struct target *target, const struct decimal *number,
			   const struct rounded *bare, struct rounded *with_unit)
{
	if (!round_to_fit(target, number, bare->places, target->options->unit, with_unit) ||
	    has_question_mark(target, with_unit->text))
		return false;

	return with_unit->places == bare->places ||
	       (target->options->decimals == NOT_GIVEN && with_unit->significant_digits >= 2);
}

static bool show_fitted(struct target *target, const struct decimal *number)
{
	const struct options *options = target->options;
	long long room = target->line->num_cells - decimal_whole_digits(number);
	long long places = options->decimals;
	const char *multiplier = number->count && is_multiplier(options->unit) ? options->unit : "";
	char fill = options->zeros ? '0' : ' ';
	struct rounded bare, with_unit;

	if (places == NOT_GIVEN)
		places = decimal_places(number);
	if (!round_to_fit(target, number, places < room ? places : room, multiplier, &bare))
		return false;

	if (*options->unit && fits_with_unit(target, number, &bare, &with_unit))
		return show_right(target, with_unit.text, fill);

	return show_right(target, bare.text, fill);
}

static void show_number(struct target *target, const struct decimal *number)
{
	const char *beyond = number->negative ? "Lo" : "Hi";

	if (!show_fitted(target, number) && !show_right(target, beyond, ' '))
		target_show(target, beyond, 1);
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

	/* Round, but show an empty bar only for 0, and a full one only for 100. */
	bars = (share * 2 * cells + BAR_FULL / 2) / BAR_FULL;
	if (cells && percent->count && !percent->negative && decimal_whole_digits(percent) <= 2)
		bars = !bars ? 1 : bars - (bars == 2ULL * cells);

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

struct reading {
	void (*show)(struct target *target, const struct decimal *value);
	const char *unit;
	const char *unit_hint;
};

/* @line is 0 for the arguments. Returns the exit status. */
static int show_value(struct target *target, const struct reading *reading, const char *text,
		      size_t len, unsigned long line)
{
	static struct decimal value;
	const char *error = decimal_parse(&value, text, len, reading->unit);
	const char *hint = error == decimal_has_tail ? reading->unit_hint : "";
	int quoted = len < 40 ? (int)len : 40;
	const char *more = len > 40 ? "..." : "";

	if (!error) {
		if (target->options->divisor.count)
			decimal_divide(&value, &target->options->divisor);
		reading->show(target, &value);
		return 0;
	}

	target_show_dashes(target);
	if (line)
		complain("line %lu, '%.*s%s', is not shown: %s%s", line, quoted, text, more, error,
			 hint);
	else
		complain("'%.*s%s' is not shown: %s%s", quoted, text, more, error, hint);

	return 1;
}

static int show_values(struct target *target, const struct reading *reading)
{
	struct values values = { };
	const struct reader *input;
	int status = 0;

	if (target->options->num_args) {
		char *text = options_text(target->options);

		status = show_value(target, reading, text, strlen(text), 0);
		free(text);

		return status;
	}

	while ((input = values_next(&values, target)))
		status |= show_value(target, reading, input->line, input->len, input->number);

	if (values.has_line || values.failed || stop_requested())
		return status | values.failed;

	target_show_dashes(target);
	complain("there was no input; give a value as an argument, or on standard input");

	return 1;
}

int command_number(struct target *target)
{
	const char *hint = "; if that is its unit, give it with --unit";

	return show_values(target, &(struct reading){ show_number, target->options->unit, hint });
}

int command_bar(struct target *target)
{
	return show_values(target, &(struct reading){ show_bar, "%", "" });
}
