// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command line
 */

#include <ctype.h>
#include <getopt.h>
#include <limits.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "args/options.h"
#include "args/outputs.h"
#include "base/util.h"
#include "engine/font.h"

/* The options from OPT_SIMULATE on need --chain; those from OPT_GPIOCHIP on, real lines. */
enum {
	OPT_ALIGN = 256, OPT_BRIGHTNESS, OPT_CHAIN, OPT_DISPLAY, OPT_FONT, OPT_ONCE, OPT_REFRESH,
	OPT_GAP, OPT_PAUSE, OPT_STEP, OPT_BLINK, OPT_DECIMALS, OPT_DIVIDE, OPT_FOR, OPT_UNIT,
	OPT_SIMULATE, OPT_DIGITS, OPT_REVERSE_CHAIN, OPT_REVERSE_DIGITS, OPT_SEGMENT_MAP,
	OPT_DIGIT_ORDER, OPT_OUTPUTS, OPT_ROTATE, OPT_SPEED, OPT_VCD,
	OPT_GPIOCHIP, OPT_CLOCK, OPT_DATA, OPT_ENABLE, OPT_FORCE, OPT_LOAD, OPT_READBACK, OPT_RESET,
};

#define MAX_DECIMALS	99
#define MAX_UNIT	64

#define FLAG(option)	(1ULL << ((option) - OPT_ALIGN))
#define FLAGS_FROM(option)	(~0ULL << ((option) - OPT_ALIGN))
#define DIGIT_FLAGS	(FLAG(OPT_DIGITS) | FLAG(OPT_REVERSE_DIGITS) | FLAG(OPT_SEGMENT_MAP) | \
			 FLAG(OPT_DIGIT_ORDER))

static const struct option long_options[] = {
	{ "align", required_argument, NULL, OPT_ALIGN },
	{ "blink", no_argument, NULL, OPT_BLINK },
	{ "brightness", required_argument, NULL, OPT_BRIGHTNESS },
	{ "chain", required_argument, NULL, OPT_CHAIN },
	{ "clock", required_argument, NULL, OPT_CLOCK },
	{ "data", required_argument, NULL, OPT_DATA },
	{ "decimals", required_argument, NULL, OPT_DECIMALS },
	{ "digit-order", required_argument, NULL, OPT_DIGIT_ORDER },
	{ "digits", required_argument, NULL, OPT_DIGITS },
	{ "display", required_argument, NULL, OPT_DISPLAY },
	{ "divide", required_argument, NULL, OPT_DIVIDE },
	{ "enable", required_argument, NULL, OPT_ENABLE },
	{ "font", required_argument, NULL, OPT_FONT },
	{ "for", required_argument, NULL, OPT_FOR },
	{ "force", no_argument, NULL, OPT_FORCE },
	{ "gpiochip", required_argument, NULL, OPT_GPIOCHIP },
	{ "help", no_argument, NULL, 'h' },
	{ "load", required_argument, NULL, OPT_LOAD },
	{ "once", no_argument, NULL, OPT_ONCE },
	{ "outputs", required_argument, NULL, OPT_OUTPUTS },
	{ "readback", required_argument, NULL, OPT_READBACK },
	{ "refresh", required_argument, NULL, OPT_REFRESH },
	{ "reset", required_argument, NULL, OPT_RESET },
	{ "reverse-chain", no_argument, NULL, OPT_REVERSE_CHAIN },
	{ "reverse-digits", no_argument, NULL, OPT_REVERSE_DIGITS },
	{ "rotate", required_argument, NULL, OPT_ROTATE },
	{ "scroll-gap", required_argument, NULL, OPT_GAP },
	{ "scroll-pause", required_argument, NULL, OPT_PAUSE },
	{ "scroll-step", required_argument, NULL, OPT_STEP },
	{ "segment-map", required_argument, NULL, OPT_SEGMENT_MAP },
	{ "simulate", no_argument, NULL, OPT_SIMULATE },
	{ "speed", required_argument, NULL, OPT_SPEED },
	{ "unit", required_argument, NULL, OPT_UNIT },
	{ "vcd", required_argument, NULL, OPT_VCD },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

const char *options_pin_name(const struct options *options, unsigned int pin)
{
	static const char *const names[NUM_PINS] = {
		[TB627XX_PIN_CLOCK] = "clock",
		[TB627XX_PIN_STROBE] = "load",
		[TB627XX_PIN_DATA] = "data",
		[PIN_RESET] = "reset",
		[PIN_READBACK] = "readback",
	};

	if (pin == TB627XX_PIN_STROBE && !options->chain.parts[0]->protocol->has_load)
		return "enable";

	return names[pin];
}

static int bounded(const char *name, unsigned int min, unsigned int max)
{
	unsigned int value;

	if (!parse_number(optarg, &value) || value < min || value > max)
		fail_usage("--%s must be a number from %u to %u, not '%s'", name, min, max, optarg);

	return (int)value;
}

static int alignment(void)
{
	for (int align = 0; align < TB627XX_NUM_ALIGNS; align++)
		if (!strcmp(optarg, tb627xx_align_names[align]))
			return align;

	fail_usage("--align must be left, right or center, not '%s'", optarg);
}

static const struct seg7_conversion_map *font(void)
{
	static const SEG7_DEFAULT_MAP(linedisp);

	if (!strcmp(optarg, "default"))
		return &tb627xx_font;
	if (!strcmp(optarg, "linedisp"))
		return &linedisp;

	fail_usage("--font must be default or linedisp, not '%s'", optarg);
}

static void divisor(struct decimal *number)
{
	const char *error = decimal_parse(number, optarg, strlen(optarg), 0);

	if (error)
		fail_usage("--divide '%s': %s", optarg, error);
	if (!decimal_is_divisor(number))
		fail_usage("--divide must be above 0, with at most %d digits, not '%s'",
			   DECIMAL_DIVISOR_DIGITS, optarg);
}

static void take_wiring(struct options *options, int option, const char *name)
{
	struct tb627xx_shorthand *shorthand = &options->shorthand;
	unsigned int count;

	switch (option) {
	case OPT_DIGIT_ORDER:
		count = outputs_parse_distinct(optarg, shorthand->order, TB627XX_MAX_CELLS);
		if (!count)
			fail_usage("--digit-order must list each digit once, like 2,0,3,1, not '%s'",
				   optarg);
		if (!(options->given & FLAG(OPT_DIGITS)))
			shorthand->digits = count;
		break;
	case OPT_DIGITS:
		shorthand->digits = bounded(name, 0, TB627XX_MAX_CELLS);
		break;
	case OPT_OUTPUTS:
		if (!outputs_parse(&options->outputs, optarg))
			fail_usage("--outputs must list 7 or 8 for each digit, with / between, not '%s'",
				   optarg);
		break;
	case OPT_REVERSE_CHAIN:
		options->reverse_chain = true;
		break;
	case OPT_REVERSE_DIGITS:
		shorthand->reverse = true;
		break;
	case OPT_ROTATE:
		options->rotated = !strcmp(optarg, "180");
		if (!options->rotated && strcmp(optarg, "0") != 0)
			fail_usage("--rotate must be 0 or 180, not '%s'", optarg);
		break;
	case OPT_SEGMENT_MAP:
		count = outputs_parse_distinct(optarg, shorthand->segment_map, TB627XX_SEGMENTS);
		if (count != TB627XX_SEGMENTS)
			fail_usage("--segment-map must list each of 0 to 7 once, not '%s'", optarg);
		break;
	}
}

static void take_option(struct options *options, int option, const char *name)
{
	switch (option) {
	case 'h':
		fputs(help_text, stdout);
		exit(0);
	case 'V':
		puts("tb627xx " VERSION);
		exit(0);
	case OPT_ALIGN:
		options->align = alignment();
		break;
	case OPT_BLINK:
		options->blink = true;
		break;
	case OPT_BRIGHTNESS:
		options->brightness = bounded(name, 0, TB627XX_MAX_BRIGHTNESS);
		break;
	case OPT_CHAIN:
		if (!spec_parse(&options->chain, optarg))
			fail_usage("--chain: %s", options->chain.error);
		break;
	case OPT_CLOCK:
		options->pins[TB627XX_PIN_CLOCK] = optarg;
		break;
	case OPT_DATA:
		options->pins[TB627XX_PIN_DATA] = optarg;
		break;
	case OPT_DECIMALS:
		options->decimals = bounded(name, 0, MAX_DECIMALS);
		break;
	case OPT_DISPLAY:
		options->display = optarg;
		break;
	case OPT_DIVIDE:
		divisor(&options->divisor);
		break;
	case OPT_ENABLE:
	case OPT_LOAD:
		options->pins[TB627XX_PIN_STROBE] = optarg;
		break;
	case OPT_FONT:
		options->font = font();
		break;
	case OPT_FOR:
		options->notice_ms = bounded(name, 1, INT_MAX);
		break;
	case OPT_FORCE:
		options->force = true;
		break;
	case OPT_GAP:
		options->scroll_gap = bounded(name, 0, TB627XX_MAX_GAP);
		break;
	case OPT_GPIOCHIP:
		options->gpiochip = optarg;
		break;
	case OPT_ONCE:
		options->once = true;
		break;
	case OPT_PAUSE:
		options->scroll_pause_ms = bounded(name, 0, INT_MAX);
		break;
	case OPT_READBACK:
		options->pins[PIN_READBACK] = optarg;
		break;
	case OPT_REFRESH:
		options->refresh_ms = bounded(name, 0, INT_MAX);
		break;
	case OPT_RESET:
		options->pins[PIN_RESET] = optarg;
		break;
	case OPT_SIMULATE:
		options->simulate = true;
		break;
	case OPT_SPEED:
		options->hz = bounded(name, TB627XX_MIN_HZ, INT_MAX);
		break;
	case OPT_STEP:
		options->scroll_step_ms = bounded(name, 0, INT_MAX);
		break;
	case OPT_UNIT:
		options->unit = optarg;
		if (strlen(optarg) > MAX_UNIT)
			fail_usage("--unit has at most %d bytes", MAX_UNIT);
		break;
	case OPT_VCD:
		options->vcd = optarg;
		break;
	default:
		take_wiring(options, option, name);
	}
}

/* Fails if any of the options in @flags was given. */
static void forbid(u64 flags, const char *why)
{
	for (const struct option *option = long_options; option->name; option++)
		if (option->val >= OPT_ALIGN && flags & FLAG(option->val))
			fail_usage("--%s %s", option->name, why);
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

	if (options->given & FLAG(OPT_OUTPUTS))
		chip->wiring = options->outputs;
	else if (part->rewirable)
		tb627xx_wiring_expand(&chip->wiring, &options->shorthand);

	if (chip->wiring.digits > tb627xx_max_digits(part))
		fail_usage("a %s has at most %u digits", part->name, tb627xx_max_digits(part));
	fault = tb627xx_wiring_check(&chip->wiring, part, &output);
	if (fault)
		fail_usage("in that wiring of a %s, output %u %s", part->name, output, fault);
}

static void check_chain(const struct options *options)
{
	u64 given = options->given;
	bool has_load = options->chain.parts[0]->protocol->has_load;
	bool rewirable = false, seg7 = false;

	for (unsigned int i = 0; i < options->chain.count; i++) {
		rewirable |= options->chain.parts[i]->rewirable;
		seg7 |= options->chain.parts[i]->seg7;
	}

	forbid(given & FLAG(OPT_DISPLAY), "and --chain are two targets; give one");
	forbid(given & ((rewirable ? 0 : DIGIT_FLAGS) | (seg7 ? 0 : FLAG(OPT_OUTPUTS))),
	       "applies to no part of this chain");
	if (given & FLAG(OPT_OUTPUTS))
		forbid(given & DIGIT_FLAGS, "has no use with --outputs");
	if (options->chain.parts[0]->ungated)
		forbid(given & FLAG(OPT_ENABLE), "names a pin that this part does not have");
	forbid(given & (has_load ? FLAG(OPT_ENABLE) | FLAG(OPT_RESET) :
				   FLAG(OPT_LOAD) | FLAG(OPT_READBACK)),
	       "names a pin that this part does not have");

	if (options->simulate) {
		forbid(given & FLAGS_FROM(OPT_GPIOCHIP), "has no use with --simulate");
		return;
	}

	forbid(given & FLAG(OPT_VCD), "needs --simulate");
	forbid(~given & (FLAG(OPT_CLOCK) | FLAG(OPT_DATA) | (has_load ? FLAG(OPT_LOAD) : 0)),
	       "is missing; name the line, or use --simulate");
}

/* After the command only --word is an option, so that -5 and ---- can be shown. */
static bool is_option(const char *arg, bool after_command)
{
	if (after_command)
		return !strncmp(arg, "--", 2) && isalpha((unsigned char)arg[2]);

	return arg[0] == '-' && arg[1];
}

void options_parse(struct options *options, int argc, char **argv)
{
	char **words = allocate(argc * sizeof(*words));
	bool only_words = false;
	int count = 0;

	*options = (struct options){
		.brightness = NOT_GIVEN,
		.align = NOT_GIVEN,
		.scroll_gap = NOT_GIVEN,
		.scroll_pause_ms = NOT_GIVEN,
		.scroll_step_ms = NOT_GIVEN,
		.refresh_ms = NOT_GIVEN,
		.notice_ms = NOT_GIVEN,
		.decimals = NOT_GIVEN,
		.unit = "",
	};
	tb627xx_shorthand_init(&options->shorthand, &tb627xx_tb62785);

	while (optind < argc) {
		const char *arg = argv[optind];
		int option, index = 0;

		if (!only_words && !strcmp(arg, "--")) {
			only_words = true;
			optind++;
		} else if (only_words || !is_option(arg, count)) {
			words[count++] = argv[optind++];
		} else {
			option = getopt_long(argc, argv, "+:hV", long_options, &index);
			if (option == ':')
				fail_usage("%s needs a value", arg);
			if (option == '?')
				fail_usage("unknown option '%s'", arg);

			take_option(options, option, long_options[index].name);
			options->given |= FLAG(option);
		}
	}

	if (!count)
		fail_usage("no command given");
	options->command = words[0];
	options->args = words + 1;
	options->num_args = count - 1;

	if (options->chain.count)
		check_chain(options);
	else
		forbid(options->given & FLAGS_FROM(OPT_SIMULATE), "needs --chain SPEC");
}

void options_check_command(const struct options *options)
{
	static const struct {
		u64 flags;
		const char *command, *also;
	} owners[] = {
		{ FLAG(OPT_ONCE), "show", "" },
		{ FLAG(OPT_FOR), "notice", "" },
		{ FLAG(OPT_DECIMALS) | FLAG(OPT_UNIT), "number", "" },
		{ FLAG(OPT_DIVIDE), "number", "bar" },
		/* The service blanks the display by show, with the options of its clock. */
		{ FLAG(OPT_BLINK), "clock", "show" },
	};
	char why[32];

	for (size_t i = 0; i < ARRAY_SIZE(owners); i++) {
		snprintf(why, sizeof(why), "is for %s", owners[i].command);
		if (strcmp(options->command, owners[i].command) != 0 &&
		    strcmp(options->command, owners[i].also) != 0)
			forbid(options->given & owners[i].flags, why);
	}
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
