// SPDX-License-Identifier: GPL-2.0-only
/*
 * The options, each in one row. Parsing, conflicts, help and the copying of settings read it,
 * and completion reads help.
 *
 * Users may shorten a name, so a new one must not start like a short form that works.
 */

#include <assert.h>
#include <limits.h>
#include <linux/kernel.h>
#include <string.h>

#include "args/duration.h"
#include "args/outputs.h"
#include "args/table.h"
#include "base/util.h"
#include "engine/font.h"

int words_find(const struct words *words, const char *word)
{
	for (size_t i = 0; i < words->count; i++)
		if (!strcmp(words->list[i], word))
			return (int)i;

	return -1;
}

const char *words_join(const struct words *words, const char *last)
{
	static char text[200];
	size_t used = 0;

	for (size_t i = 0; i < words->count && used < sizeof(text); i++)
		used += snprintf(text + used, sizeof(text) - used, "%s%s",
				 !i ? "" : i + 1 < words->count ? ", " : last, words->list[i]);

	return text;
}

const struct words *option_pages(const struct option_row *row)
{
	return row->pages.count ? &row->pages : &row->commands;
}

static bool take_flag(const struct option_row *row, void *field, const char *text)
{
	*(bool *)field = true;

	return true;
}

static bool take_text(const struct option_row *row, void *field, const char *text)
{
	*(const char **)field = text;

	return !row->max || strlen(text) <= row->max;
}

static bool take_number(const struct option_row *row, void *field, const char *text)
{
	unsigned int *number = field;

	return parse_number(text, number) && *number >= row->min && *number <= row->max;
}

static bool take_duration(const struct option_row *row, void *field, const char *text)
{
	uint64_t ms = 0;
	bool taken = duration_parse(text, 1, &ms);

	*(unsigned int *)field = ms;

	return taken && ms >= row->min && ms <= INT_MAX;
}

static bool take_lifetime(const struct option_row *row, void *field, const char *text)
{
	unsigned int ms;

	if (parse_number(text, &ms) && ms && ms < 100)
		complain("--%s %u is in milliseconds; for seconds, write --%s %us", row->name, ms,
			 row->name, ms);

	return take_duration(row, field, text);
}

static bool take_choice(const struct option_row *row, void *field, const char *text)
{
	*(int *)field = words_find(&row->choices, text);

	return *(int *)field >= 0;
}

static bool take_font(const struct option_row *row, void *field, const char *text)
{
	static const SEG7_DEFAULT_MAP(linedisp);
	int font = words_find(&row->choices, text);

	*(struct seg7_conversion_map *)field = font ? linedisp : tb627xx_font;

	return font >= 0;
}

static bool take_chain(const struct option_row *row, void *field, const char *text)
{
	struct spec *spec = field;

	if (!spec_parse(spec, text))
		fail_usage("--%s: %s", row->name, spec->error);

	return true;
}

static bool take_divisor(const struct option_row *row, void *field, const char *text)
{
	const char *error = decimal_parse(field, text, strlen(text), "");

	if (error)
		fail_usage("--%s '%s': %s", row->name, text, error);

	return decimal_is_divisor(field);
}

static bool take_order(const struct option_row *row, void *field, const char *text)
{
	struct options *options = field;

	options->ordered = outputs_parse_distinct(text, options->shorthand.order,
						  TB627XX_MAX_CELLS);
	return options->ordered;
}

static bool take_segments(const struct option_row *row, void *field, const char *text)
{
	return outputs_parse_distinct(text, field, TB627XX_SEGMENTS) == TB627XX_SEGMENTS;
}

static bool take_outputs(const struct option_row *row, void *field, const char *text)
{
	return outputs_parse(field, text);
}

#define LIST(...)	((const char *const []){ __VA_ARGS__ })
#define WORDS(...)	{ LIST(__VA_ARGS__), ARRAY_SIZE(LIST(__VA_ARGS__)) }
#define COMMANDS(...)	.commands = WORDS(__VA_ARGS__)
#define PAGES(...)	.pages = WORDS(__VA_ARGS__)

#define READ(member, how)		.field = offsetof(struct options, member), .take = (how)
#define FLAG(member)			READ(member, take_flag)
#define TEXT(member)			READ(member, take_text)
#define NUMBER(member, least, most)	.min = (least), .max = (most), READ(member, take_number)
#define TIME(member)			READ(member, take_duration), .form = DURATION("0")
#define PIN(pin, needs)			PAGES("chain"), TEXT(pins[pin]), \
					.targets = FOR_CHAIN | FOR_PINS | (needs)

#define CHAIN(needs)		.targets = FOR_CHAIN | (needs), PAGES("chain")
#define WIRING(needs)		.targets = FOR_CHAIN | (needs), PAGES("wiring")
#define SHORTHAND		WIRING(FOR_BARE | FOR_SHORTHAND)
#define SETTING(file, ...)	.stays = true, .attribute = (file), PAGES("driver", __VA_ARGS__)
#define SCROLLERS		"show", "notice", "follow", "clock"
#define DURATION(least)		"a duration from " least " to 24d, like 500ms, 5s or 1h30m " \
				"(a bare number is milliseconds)"

const struct option_row option_table[] = {
	{ "unit", "TEXT", "after the number, where there is room",
	  TEXT(unit), .form = "at most 64 bytes", .max = DECIMAL_MAX_UNIT, COMMANDS("number") },
	{ "decimals", "N", "so many decimals, as far as they fit",
	  NUMBER(decimals, 0, 99), COMMANDS("number") },
	{ "zeros", NULL, "fill the line with leading zeros", FLAG(zeros), COMMANDS("number") },
	{ "divide", "N", "divide each value by this first",
	  READ(divisor, take_divisor), .form = "above 0, with at most 18 digits",
	  COMMANDS("number", "bar") },
	{ "for", "TIME", "then a value is dashes, or a notice ends: 500ms, 5s, 2m",
	  READ(for_ms, take_lifetime), .min = 1, .form = DURATION("1ms"),
	  COMMANDS("show", "notice", "number", "bar", "follow") },
	{ "once", NULL, "scroll to the end of the text, and exit", FLAG(once), COMMANDS("show") },
	/* show ignores it: the service passes its clock's options to the show that blanks. */
	{ "blink", NULL, "hide the separators for half of each second",
	  FLAG(blink), COMMANDS("clock", "timer", "show"), PAGES("clock", "timer") },

	{ "display", "NAME", "a chain, chip or zone; by default the driver's only chain",
	  TEXT(display), .targets = FOR_DRIVER, PAGES("driver", "status") },
	{ "brightness", "N", "how bright the chips are",
	  NUMBER(brightness, 0, TB627XX_MAX_BRIGHTNESS),
	  SETTING(NULL, SCROLLERS, "number", "bar", "timer", "overlay") },
	{ "align", "WHERE", "where a short text stands", READ(style.align, take_choice),
	  .choices = { tb627xx_align_names, TB627XX_NUM_ALIGNS }, SETTING("align", SCROLLERS) },
	{ "font", "FONT", "our own, or that of the kernel", READ(style.map, take_font),
	  .choices = WORDS("default", "linedisp"), .bytes = sizeof(struct seg7_conversion_map),
	  SETTING("map_seg7", SCROLLERS) },
	{ "scroll-step", "TIME", "the time of a step (500ms); 0 stops scrolling",
	  TIME(style.step_ms), SETTING("scroll_step_ms", SCROLLERS, "test") },
	{ "scroll-pause", "TIME", "a further rest at the start and the end of a text (0)",
	  TIME(style.pause_ms), SETTING("scroll_pause_ms", SCROLLERS) },
	{ "scroll-gap", "N", "the blank cells after a scrolling text (3)",
	  NUMBER(style.gap, 0, TB627XX_MAX_GAP), SETTING("scroll_gap", SCROLLERS) },
	{ "refresh", "TIME", "resend everything this often (1s); 0 for never",
	  TIME(refresh_ms), SETTING("refresh_ms") },
	{ "service", NULL, "for the clock service: wait for the time, give up root",
	  FLAG(service), PAGES("clock") },

	{ "chain", "SPEC", "the chips, nearest first: tb62785x2,tb62713",
	  READ(chain, take_chain), PAGES("chain") },
	{ "data", "LINE", "DATA; one for each start-bit chip, or one for all",
	  PIN(TB627XX_PIN_DATA, FOR_GPIO), .required = true },
	{ "clock", "LINE", "CLOCK", PIN(TB627XX_PIN_CLOCK, FOR_GPIO), .required = true },
	{ "spi", "DEVICE", "a spidev, in the place of DATA and CLOCK", TEXT(spi), CHAIN(FOR_PINS) },
	{ "load", "LINE", "LOAD of the Toshiba parts",
	  PIN(TB627XX_PIN_STROBE, FOR_TOSHIBA), .required = true },
	{ "readback", "LINE", "the last DATA-OUT of the Toshiba parts, to count them by",
	  PIN(PIN_READBACK, FOR_TOSHIBA) },
	{ "enable", "LINE", "ENABLE of a start-bit chip; one each if they share DATA",
	  PIN(TB627XX_PIN_STROBE, FOR_START_BIT | FOR_GPIO) },
	{ "reset", "LINE", "the reset of a start-bit chip, which is held low",
	  PIN(PIN_RESET, FOR_START_BIT) },
	{ "gpiochip", "CHIP", "the chip of the offsets: a number, name, path or label",
	  TEXT(gpiochip), CHAIN(FOR_PINS) },
	{ "force", NULL, "take pins that a device is using, or share its bus",
	  FLAG(force), CHAIN(FOR_PINS) },
	{ "speed", "HZ", "the fastest clock; by default the chips' limit",
	  NUMBER(hz, TB627XX_MIN_HZ, INT_MAX), CHAIN(0) },
	{ "simulate", NULL, "no pins: draw a model of the chips in the terminal",
	  FLAG(simulate), CHAIN(0) },
	{ "vcd", "FILE", "save the model's pins for PulseView", TEXT(vcd), CHAIN(FOR_MODEL) },

	{ "reverse-chain", NULL, "the nearest chip is the rightmost",
	  FLAG(reverse_chain), WIRING(0) },
	{ "reverse-digits", NULL, "DIG-0 is the rightmost digit",
	  FLAG(shorthand.reverse), SHORTHAND },
	/* The limits of these two depend on the part, and options_wire() knows them. */
	{ "digits", "N", "the digits wired to each chip: up to 4, or 5 on an mm5451",
	  NUMBER(shorthand.digits, 0, INT_MAX), SHORTHAND },
	{ "colon", "N", "no points, and the Nth digit's point's output is a colon",
	  NUMBER(shorthand.colon, 0, INT_MAX), SHORTHAND },
	{ "digit-order", "LIST", "the DIG line of each digit from the left: 2,0,3,1",
	  .take = take_order, .form = "a list with each digit once, like 2,0,3,1", SHORTHAND },
	{ "segment-map", "LIST", "the outputs that drive a to g and DP: 0,1,2,3,4,5,6,7",
	  READ(shorthand.segment_map, take_segments), .form = "a list with each of 0 to 7 once",
	  SHORTHAND },
	{ "outputs", "LIST", "any wiring: the outputs of each digit, with / between",
	  READ(outputs, take_outputs), .form = "a list of 7 or 8 for each digit, with / between",
	  WIRING(FOR_DIGITS) },
	{ "rotate", "DEGREES", "how the display is mounted",
	  READ(rotated, take_choice), .choices = WORDS("0", "180"), WIRING(0) },

	{ "help", NULL, "print the commands, or the use of one", FLAG(help) },
	{ "version", NULL, "print the version", FLAG(version) },
	{ }
};

static_assert(ARRAY_SIZE(option_table) <= MAX_OPTIONS, "MAX_OPTIONS is too small");
