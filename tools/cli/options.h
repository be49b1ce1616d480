/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef OPTIONS_H
#define OPTIONS_H

#include "engine/bitbang.h"
#include "spec.h"

/* The lines that an option can name: the bus's pins, and then these. */
enum { LINE_RESET = TB627XX_NUM_PINS, LINE_READBACK, NUM_LINES };

#define NOT_GIVEN	(-1)

struct options {
	/* The target */
	const char *display;
	struct spec chain;
	bool simulate;
	const char *vcd;
	const char *gpiochip;
	const char *lines[NUM_LINES];
	unsigned int hz;

	/* Its wiring */
	struct tb627xx_wiring wiring;
	bool reverse_chain;

	int brightness;
	int align;
	int scroll_step_ms;
	int refresh_ms;
	bool once;

	const char *command;
	char **args;
	int num_args;
	bool reads_input;
};

/* Exits after --help and --version, and on a mistake. */
void options_parse(struct options *options, int argc, char **argv);
/* The option that names a line, without its dashes. */
const char *options_line_name(const struct options *options, unsigned int line);

extern const char help_text[];

#endif /* OPTIONS_H */
