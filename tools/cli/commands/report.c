// SPDX-License-Identifier: GPL-2.0-only
/*
 * What identify prints at its end
 */

#include <stdio.h>
#include <string.h>

#include "args/outputs.h"
#include "base/escape.h"
#include "commands/report.h"
#include "machine/raspberry-pi.h"

static void print_option(const char *name, const char *value)
{
	if (!value)
		return;

	printf(" --%s ", name);
	escape_shell_word(stdout, value);
}

static void print_pin_options(const struct findings *found)
{
	const struct options *options = found->options;

	if (!options->chain.count || options->simulate)
		printf(" --clock LINE --data LINE%s", found->chips->part->protocol->has_load ?
		       " --load LINE" : found->num_chips > 1 ? "S" : "");

	print_option("spi", options->spi);
	print_option("readback", options->miso ? "MISO" : NULL);
	print_option("gpiochip", options->gpiochip);
	for (unsigned int pin = 0; pin < NUM_PINS; pin++) {
		const char *name = options->pins[pin] ? options_pin_name(options, pin) : NULL;

		if (name && pin && !strcmp(name, options_pin_name(options, pin - 1))) {
			putchar(',');
			escape_shell_word(stdout, options->pins[pin]);
		} else if (name) {
			print_option(name, options->pins[pin]);
		}
	}
}

static void print_wiring(FILE *out, const struct findings *found)
{
	fprintf(out, "%s%s", found->rotated ? " --rotate 180" : "",
		found->reverse_chain ? " --reverse-chain" : "");
	if (!found->part->rewirable)
		return;

	fputs(" --outputs ", out);
	outputs_print(out, &found->wiring);
}

static void print_command(const struct findings *found)
{
	fputs("#   tb627xx --chain ", stdout);
	spec_print(stdout, found->chips, found->num_chips);
	print_pin_options(found);
	print_wiring(stdout, found);
	puts(" overlay > display.dts");
}

void report_findings(const struct findings *found)
{
	const struct options *options = found->options;

	if (!dtoverlay_print(found)) {
		puts("# No dtoverlay= line can say this. For an overlay of its own, run:");
		print_command(found);
	} else if (!options->chain.count) {
		puts("# Keep every other parameter of the line that you have now, such as its bus, pins and zones.");
	} else if (!options->simulate && !pi_model()) {
		puts("# That is for a Raspberry Pi. For an overlay for this board, run:");
		print_command(found);
	} else if (found->part->rewirable) {
		/* Print this on standard error, since it is not for config.txt. */
		fflush(stdout);
		fputs("With --chain, that is:", stderr);
		print_wiring(stderr, found);
		fputc('\n', stderr);
	}
}
