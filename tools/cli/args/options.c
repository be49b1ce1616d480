// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command line
 */

#include <assert.h>
#include <ctype.h>
#include <getopt.h>
#include <limits.h>
#include <string.h>
#include <strings.h>

#include "args/table.h"
#include "base/util.h"

/* What getopt_long() returns for the first row, past all characters */
#define FIRST_ROW	256

static const struct option_row *find_row(const char *name)
{
	const struct option_row *row = option_table;

	while (row->name && strcmp(row->name, name) != 0)
		row++;
	assert(row->name);

	return row;
}

bool options_given(const struct options *options, const char *name)
{
	return options->given[find_row(name) - option_table];
}

const char *options_pin_name(const struct options *options, unsigned int pin)
{
	if (pin >= TB627XX_NUM_PINS)
		return pin == PIN_RESET ? "reset" : "readback";
	if (pin >= TB627XX_PIN_STROBE)
		return options->chain.parts[0]->protocol->has_load ? "load" : "enable";

	return pin == TB627XX_PIN_CLOCK ? "clock" : "data";
}

unsigned int options_count_pins(const struct options *options, unsigned int pin)
{
	unsigned int count = 0;

	while (count < TB627XX_MAX_LANES && options->pins[pin + count])
		count++;

	return count;
}

/* Splits the list in pins[@pin] at its commas, into pins[@pin] and those after it. */
static void split_list(struct options *options, unsigned int pin)
{
	static char *lists[TB627XX_NUM_PINS];
	char *rest;

	if (!options->pins[pin])
		return;

	lists[pin] = duplicate(options->pins[pin]);
	rest = lists[pin];
	for (unsigned int i = 0; i < TB627XX_MAX_LANES && rest; i++)
		options->pins[pin + i] = strsep(&rest, ",");
	if (rest)
		fail_usage("--%s lists more than %d lines", options_pin_name(options, pin),
			   TB627XX_MAX_LANES);
}

/* After the command only --word is an option, so that -5 and ---- can be shown. */
static bool is_option(const char *arg, bool after_command)
{
	if (after_command)
		return !strncmp(arg, "--", 2) && isalpha((unsigned char)arg[2]);

	return arg[0] == '-' && arg[1];
}

static const struct option_row *next_option(int argc, char **argv)
{
	static struct option names[MAX_OPTIONS + 1];
	const char *arg = argv[optind];
	int found;

	for (int i = 0; option_table[i].name; i++)
		names[i] = (struct option){ option_table[i].name, !!option_table[i].value, NULL,
					    FIRST_ROW + i };

	found = getopt_long(argc, argv, "+:hV", names, NULL);
	if (found == ':')
		fail_usage("%s needs a value", arg);
	if (found == '?')
		fail_usage("unknown option '%s'", arg);

	return found < FIRST_ROW ? find_row(found == 'h' ? "help" : "version") :
				   &option_table[found - FIRST_ROW];
}

static void take_option(struct options *options, const struct option_row *row)
{
	options->given[row - option_table] = true;
	options->has_setting |= row->stays;
	options->has_style |= !!row->attribute;

	if (row->take(row, (char *)options + row->field, optarg))
		return;
	if (row->form || row->choices.count)
		fail_usage("--%s must be %s, not '%s'", row->name,
			   row->form ?: words_join(&row->choices, " or "), optarg);
	if (!row->min && row->max == INT_MAX && !isdigit((unsigned char)*optarg))
		fail_usage("--%s must be a number, not '%s'", row->name, optarg);
	fail_usage("--%s must be a number from %u to %u, not '%s'", row->name, row->min, row->max,
		   optarg);
}

/* Works out what depends on several options, once all are known. */
static void resolve(struct options *options)
{
	if (!options->command && (options->chain.count || !options->has_setting))
		fail_usage("no command given");
	if (options->ordered && !options_given(options, "digits"))
		options->shorthand.digits = options->ordered;
	if (options->chain.count > 1 && !options->chain.parts[0]->protocol->has_load) {
		split_list(options, TB627XX_PIN_DATA);
		split_list(options, TB627XX_PIN_STROBE);
	}
	if (options->spi && !strcasecmp(options->pins[PIN_READBACK] ?: "", "MISO")) {
		options->pins[PIN_READBACK] = NULL;
		options->miso = true;
	}
}

void options_parse(struct options *options, int argc, char **argv)
{
	static char **words;
	bool only_words = false;
	int count = 0;

	words = allocate(argc * sizeof(*words));
	*options = (struct options){
		.brightness = NOT_GIVEN,
		.refresh_ms = NOT_GIVEN,
		.for_ms = NOT_GIVEN,
		.decimals = NOT_GIVEN,
		.unit = "",
	};
	tb627xx_shorthand_init(&options->shorthand, &tb627xx_tb62785);

	while (optind < argc && !options->help && !options->version) {
		if (!only_words && !strcmp(argv[optind], "--")) {
			only_words = true;
			optind++;
		} else if (only_words || !is_option(argv[optind], count)) {
			words[count++] = argv[optind++];
		} else {
			take_option(options, next_option(argc, argv));
		}
	}

	/* Parsing stops at --help, so the command that it asks about may be the next word. */
	options->command = count ? words[0] : argv[optind];
	options->args = words + 1;
	options->num_args = count ? count - 1 : 0;
	if (!options->help && !options->version)
		resolve(options);
}

char *options_text(const struct options *options)
{
	size_t size = 1;
	char *text, *end;

	for (int i = 0; i < options->num_args; i++)
		size += strlen(options->args[i]) + 1;

	text = allocate(size);
	end = text;
	for (int i = 0; i < options->num_args; i++)
		end = stpcpy(stpcpy(end, i ? " " : ""), options->args[i]);

	return text;
}
