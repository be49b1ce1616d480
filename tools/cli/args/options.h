/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef OPTIONS_H
#define OPTIONS_H

#include "args/spec.h"
#include "engine/bitbang.h"
#include "engine/window.h"
#include "number/decimal.h"

/* The lines that an option can name: the bus's pins, and then these. */
enum { PIN_RESET = TB627XX_NUM_PINS, PIN_READBACK, NUM_PINS };

#define NOT_GIVEN	(-1)
#define MAX_OPTIONS	64

struct options {
	/* The target */
	const char *display;
	struct spec chain;
	bool simulate;
	const char *vcd;
	const char *gpiochip;
	const char *pins[NUM_PINS];
	const char *spi;
	bool miso;	/* the last DATA-OUT is wired to MISO */
	bool force;
	unsigned int hz;

	/* Its wiring */
	struct tb627xx_shorthand shorthand;
	unsigned int ordered;	/* the length of --digit-order */
	struct tb627xx_wiring outputs;
	bool reverse_chain;
	int rotated;

	/* Settings */
	int brightness;
	struct tb627xx_style style;	/* only the members whose options were given */
	int refresh_ms;
	bool service;

	/* For some commands only */
	bool once;
	bool blink;
	bool zeros;
	int for_ms;
	int decimals;
	const char *unit;
	struct decimal divisor;	/* zero if not given */

	const char *command;	/* NULL if there are only settings */
	char **args;
	int num_args;
	bool reads_input;
	bool needs_chips;
	bool needs_readback;
	bool help;
	bool version;
	bool has_setting;
	bool has_style;	/* a setting that no device tree can hold */
	bool given[MAX_OPTIONS];
};

/* Exits on a mistake. Stops after --help or --version. */
void options_parse(struct options *options, int argc, char **argv);
/* Whether the option of that name, without its dashes, was on the command line. */
bool options_given(const struct options *options, const char *name);
/* Gives a chip of --chain the wiring that the options ask for, or exits. */
void options_wire(const struct options *options, struct tb627xx_chip *chip);
/* Exits if an option is not for the target or the command, or is missing. */
void options_check(const struct options *options);
/* The arguments with spaces between them, as echo would print them. To be freed. */
char *options_text(const struct options *options);
/* How many lines there are from @pin on: the first DATA, or the first strobe. */
unsigned int options_count_pins(const struct options *options, unsigned int pin);
/* The option that names a line, without its dashes. */
const char *options_pin_name(const struct options *options, unsigned int pin);

#endif /* OPTIONS_H */
