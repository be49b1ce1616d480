// SPDX-License-Identifier: GPL-2.0-only
/*
 * Options that do not go with each other, with the chain, or with the command
 */

#include <linux/kernel.h>

#include "args/table.h"
#include "base/util.h"

static void check_digits(unsigned int digits, const struct tb627xx_part *part)
{
	if (digits > tb627xx_max_digits(part))
		fail_usage("a %s has at most %u digits", part->name, tb627xx_max_digits(part));
}

void options_wire(const struct options *options, struct tb627xx_chip *chip)
{
	const struct tb627xx_part *part = chip->part;
	unsigned int output;
	const char *fault;

	if (!part->seg7) {
		if (options->rotated)
			fail_usage("--rotate: the characters of a %s cannot be turned", part->name);
		return;
	}

	/* Beside a bare chip, a module keeps the wiring that it has inside. */
	if (!part->rewirable && spec_rewirable(&options->chain))
		return;

	if (options_given(options, "outputs")) {
		check_digits(options->outputs.digits, part);
		chip->wiring = options->outputs;
	} else if (part->rewirable) {
		check_digits(options->shorthand.digits, part);
		if (options->shorthand.colon > tb627xx_max_colon(options->shorthand.digits))
			fail_usage("--colon %u: there is no such digit with a point's output",
				   options->shorthand.colon);
		tb627xx_wiring_expand(&chip->wiring, &options->shorthand);
	}

	fault = tb627xx_wiring_check(&chip->wiring, part, &output);
	if (fault)
		fail_usage("in that wiring of a %s, output %u %s", part->name, output, fault);
}

/* Why an option for those @targets has no use on this command line, or NULL. */
static const char *misfit(const struct options *options, unsigned int targets)
{
	bool chain = options->chain.count, bare = spec_rewirable(&options->chain);
	bool toshiba = chain && options->chain.parts[0]->protocol->has_load;
	const struct {
		unsigned int target;
		bool holds;
		const char *why;
	} rules[] = {
		{ FOR_DRIVER, !chain, "and --chain are two targets; give one" },
		{ FOR_CHAIN, chain, "needs --chain SPEC" },
		{ FOR_BARE, bare, "applies to no part of this chain" },
		{ FOR_DIGITS, bare || !toshiba, "applies to no part of this chain" },
		{ FOR_SHORTHAND, !options_given(options, "outputs"), "has no use with --outputs" },
		{ FOR_TOSHIBA, toshiba, "names a pin that this part does not have" },
		{ FOR_START_BIT, !toshiba, "names a pin that this part does not have" },
		{ FOR_PINS, !options->simulate, "has no use with --simulate" },
		{ FOR_MODEL, options->simulate, "needs --simulate" },
		{ FOR_GPIO, !options->spi, "has no use with --spi, which has its own" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(rules); i++)
		if (targets & rules[i].target && !rules[i].holds)
			return rules[i].why;

	return NULL;
}

static void check_lanes(const struct options *options)
{
	unsigned int data = options_count_pins(options, TB627XX_PIN_DATA);
	unsigned int enables = options_count_pins(options, TB627XX_PIN_STROBE);
	unsigned int chips = options->chain.count, gated = 0;

	if (options->spi && chips > 1)
		fail_usage("--spi takes one start-bit chip; several need --data and --clock");
	if (options->spi)
		return;

	if ((data != chips && (data != 1 || enables != chips)) || (enables > 1 && enables != chips))
		fail_usage("%u start-bit chips need a line each, with commas between, in --data or in --enable",
			   chips);

	for (unsigned int i = 0; i < chips; i++)
		gated += !options->chain.parts[i]->ungated;
	if (enables && (!gated || (data < chips && gated < chips)))
		fail_usage("--enable names a pin that an mm5451 does not have");
}

void options_check(const struct options *options)
{
	for (const struct option_row *row = option_table; row->name; row++) {
		const char *why = misfit(options, row->targets);
		bool given = options->given[row - option_table];

		if (given && why)
			fail_usage("--%s %s", row->name, why);
		if (given && row->commands.count &&
		    words_find(&row->commands, options->command ?: "") < 0)
			fail_usage("--%s is for %s", row->name,
				   words_join(option_pages(row), " and "));
		if (!given && !why && row->required)
			fail_usage("--%s is missing; name the line, or use --simulate", row->name);
	}

	if (options->spi && options->pins[PIN_READBACK])
		fail_usage("with --spi, --readback can only be MISO");
	if (!misfit(options, FOR_CHAIN | FOR_PINS | FOR_START_BIT))
		check_lanes(options);
}
