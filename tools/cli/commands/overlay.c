// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command that writes what --chain was told as an overlay for this machine
 */

#include <stdio.h>
#include <string.h>

#include "args/outputs.h"
#include "base/util.h"
#include "commands/commands.h"
#include "machine/cells.h"
#include "machine/displays.h"
#include "machine/source.h"
#include "machine/spidev.h"
#include "machine/tree.h"
#include "machine/u-boot-menu.h"
#include "port/in-use.h"

/* Filled in before anything is printed, so that a failure prints no part of an overlay. */
static struct board {
	const struct options *options;
	struct tb627xx_chain chain;
	const struct tb627xx_part *part;	/* of the display's node */
	char name[64];
	char replaced[64];			/* the node that this one replaces, if any */
	struct pin pins[NUM_PINS];
	struct reference controllers[NUM_PINS];
	char cells[NUM_PINS][32];
	/* With --spi */
	char spidev[PATH_MAX];
	struct reference bus;
	uint32_t select;
} board;

static void find_spi(void)
{
	char node[PATH_MAX];

	spidev_find(board.options->spi, board.spidev);
	if (!tree_node_of(board.spidev, node) || !tree_read_cell(node, "reg", &board.select) ||
	    !source_is_name(strrchr(node, '/') + 1))
		fail("%s has no node in the device tree that an overlay can replace; keep to --chain",
		     board.options->spi);

	*strrchr(node, '/') = '\0';
	source_refer(&board.bus, node, "");
	sprintf(board.name, "display@%x", board.select);
	if (tree_has(node, board.name))
		sprintf(board.name, "led-display@%x", board.select);
}

/* Names the node after its DATA pin, so that two displays get different names. */
static void name_by_data(void)
{
	const struct pin *data = &board.pins[TB627XX_PIN_DATA];
	char node[PATH_MAX];
	uint16_t hash = 0;

	if (cells_node_of(data->chip_info, node))
		for (const char *c = node; *c; c++)
			hash = hash * 31 + (unsigned char)*c;

	sprintf(board.name, "display-%x-%u", hash, data->offset);
}

/* A node that uses one of our pins is the one being replaced: displays cannot share a pin. */
static void find_replaced(const char *display, void *unused)
{
	char node[PATH_MAX];

	for (unsigned int i = 0; i < NUM_PINS; i++)
		if (board.pins[i].chip && cells_node_of(board.pins[i].chip_info, node) &&
		    displays_has_pin(display, node, board.cells[i]))
			snprintf(board.replaced, sizeof(board.replaced), "%s", tree_name(display));
}

static void find_pins(void)
{
	char node[PATH_MAX];

	for (unsigned int i = 0; i < NUM_PINS; i++)
		if (board.pins[i].chip)
			cells_of_pin(board.pins[i].chip_info, board.pins[i].offset,
				     board.cells[i]);

	displays_each(find_replaced, NULL);
	for (unsigned int i = 0; i < NUM_PINS; i++)
		if (board.pins[i].chip && cells_node_of(board.pins[i].chip_info, node))
			source_refer(&board.controllers[i], node, board.replaced);
}

/* Whether the overlay uses only the tree's own labels, and so fits other kernels' trees too. */
static bool is_labelled(void)
{
	bool labelled = !board.options->spi || board.bus.labelled;

	for (unsigned int i = 0; i < NUM_PINS; i++)
		labelled &= !board.pins[i].chip || board.controllers[i].labelled;

	return labelled;
}

static void advise(void)
{
	bool borrowed = false;

	for (unsigned int i = 0; i < NUM_PINS; i++)
		borrowed |= board.controllers[i].borrowed;

	if (borrowed)
		complain("this overlay is for a further display, and must be applied after the overlay that is loaded; to replace that one, boot without it first");
	if (!is_labelled())
		menu_advise_on_one_kernel();
}

static void print_head(void)
{
	source_line("// A tb627xx display on: %s", source_text(tree_read(TREE, "model").text));
	source_line("// To compile it: dtc -q -@ -o display.dtbo display.dts");
	if (!is_labelled())
		source_line("// The tree lacks labels, so this fits this tree only. Never boot another kernel with it.");
	fputs("\n/dts-v1/;\n/plugin/;\n\n", stdout);
}

static void label_controllers(void)
{
	for (unsigned int i = 0; i < NUM_PINS; i++) {
		const struct reference *first = board.controllers;

		while (strcmp(first->node, board.controllers[i].node) != 0)
			first++;
		if (first == &board.controllers[i] && first->needs_label)
			source_give_label(first, board.name);
	}
}

static void print_children(void)
{
	source_line("#address-cells = <1>;");
	source_line("#size-cells = <0>;");
}

/* Disables a spidev on the display's own controller. The driver reports any beyond a mux. */
static void disable_spidev(const char *device, const char *driver, const void *unused)
{
	char node[PATH_MAX], *name;

	if (strcmp(driver, "spidev") != 0 || !tree_node_of(device, node))
		return;

	name = strrchr(node, '/');
	*name++ = '\0';
	if (!strcmp(node, board.bus.node) && source_is_name(name))
		source_line("%s { status = \"disabled\"; };", name);
}

/* Prints one -gpios property, with up to @count pins from @first on. */
static void print_gpios(unsigned int first, unsigned int count)
{
	const char *name = options_pin_name(board.options, first);

	for (unsigned int i = first; i < first + count && board.pins[i].chip; i++) {
		bool last = i + 1 == first + count || !board.pins[i + 1].chip;

		source_line("%s%s<%s %s %d>%c\t// %s", i == first ? name : "",
			    i == first ? "-gpios = " : "\t", board.controllers[i].cell,
			    board.cells[i], !strcmp(name, "enable"), last ? ';' : ',',
			    source_text(board.options->pins[i]));
	}
}

static void print_bus(void)
{
	const struct options *options = board.options;
	u32 hz = tb627xx_protocol_hz(board.part->protocol, options->hz);

	if (options->spi) {
		source_line("reg = <%u>;", board.select);
		source_line("spi-max-frequency = <%u>;", hz);
		if (spidev_has_cs_high(options->spi))
			source_line("spi-cs-high;");
	} else if (options->hz) {
		source_line("clock-frequency = <%u>;", hz);
	}

	print_gpios(TB627XX_PIN_DATA, TB627XX_MAX_LANES);
	print_gpios(TB627XX_PIN_CLOCK, 1);
	print_gpios(TB627XX_PIN_STROBE, TB627XX_MAX_LANES);
	print_gpios(PIN_RESET, 1);
	print_gpios(PIN_READBACK, 1);
	if (options->miso)
		source_line("toshiba,readback;");
	if (options->force)
		source_line("linux,force-pins;");
}

static void print_numbers(const char *name, const u32 *values, unsigned int count)
{
	source_indent();
	printf("%s = <", name);
	for (unsigned int i = 0; i < count; i++)
		printf("%s%u", i ? " " : "", values[i]);
	puts(">;");
}

static void print_settings(void)
{
	const struct options *options = board.options;
	const struct tb627xx_shorthand *shorthand = &options->shorthand;

	if (board.chain.num_chips > 1 && board.part->protocol->has_load)
		source_line("toshiba,chain-length = <%u>;", board.chain.num_chips);
	if (board.chain.num_chips > 1 && options->reverse_chain)
		source_line("toshiba,reverse-chain;");
	if (options->rotated)
		source_line("rotation = <180>;");
	if (options->brightness != NOT_GIVEN && options->brightness < board.part->max_brightness)
		source_line("default-brightness = <%d>;", options->brightness);

	if (options_given(options, "digits"))
		source_line("toshiba,digits = <%u>;", shorthand->digits);
	if (options_given(options, "digit-order") && shorthand->digits)
		print_numbers("toshiba,digit-order", shorthand->order, shorthand->digits);
	if (shorthand->reverse)
		source_line("toshiba,reverse-digits;");
	if (options_given(options, "segment-map"))
		print_numbers("toshiba,segment-map", shorthand->segment_map, TB627XX_SEGMENTS);
	if (shorthand->colon)
		source_line("toshiba,colon = <%u>;", shorthand->colon);
}

static void print_digits(const struct tb627xx_wiring *wiring)
{
	source_line("digits {");
	print_children();
	for (unsigned int digit = 0; digit < wiring->digits; digit++) {
		const u8 *outputs = wiring->outputs[digit];

		source_indent();
		printf("digit@%u { reg = <%u>; segments = <", digit, digit);
		outputs_print_list(stdout, outputs, TB627XX_SEGMENTS, " ");
		fputs(outputs[TB627XX_COLON] != TB627XX_NO_OUTPUT ? ">; colon = <" : "", stdout);
		outputs_print_list(stdout, outputs + TB627XX_COLON, TB627XX_COLON_DOTS, " ");
		puts(">; };");
	}
	source_line("};");
}

static bool needs_digits(const struct tb627xx_chip *chip)
{
	return options_given(board.options, "outputs") && chip->part->seg7 &&
	       chip->part->rewirable == board.part->rewirable;
}

static void print_chips(void)
{
	bool first = true;

	for (unsigned int i = 0; i < board.chain.num_chips; i++) {
		const struct tb627xx_chip *chip = &board.chain.chips[i];

		if (chip->part == board.part && !needs_digits(chip))
			continue;
		if (first)
			print_children();
		first = false;

		source_line("chip@%x {", i);
		if (chip->part != board.part)
			source_line("compatible = \"%s\";", chip->part->compatible);
		source_line("reg = <%u>;", i);
		if (needs_digits(chip))
			print_digits(&chip->wiring);
		source_line("};");
	}
}

static void print_display(void)
{
	source_open_fragment(board.options->spi ? &board.bus : NULL);
	if (board.options->spi) {
		print_children();
		source_line("status = \"okay\";");
		disable_spidev(board.spidev, "spidev", NULL);
		if (board.part->ungated)
			spidev_each_neighbour(board.spidev, disable_spidev, NULL);
	}

	source_line("%s {", board.name);
	source_line("compatible = \"%s\";", board.part->compatible);
	print_bus();
	print_settings();
	print_chips();
	source_line("};");
	source_close_fragment();
}

int command_overlay(const struct options *options)
{
	board.options = options;
	board.part = spec_rewirable(&options->chain) ?: options->chain.parts[0];
	target_describe_chain(&board.chain, options);

	if (!tree_has(TREE, "compatible"))
		fail("this machine has no device tree, so the kernel driver cannot be told of a display; --chain is the way here");

	pins_find(options, board.pins);
	if (options->spi)
		find_spi();
	else
		name_by_data();
	find_pins();
	in_use_check(options, board.pins, options->spi ? board.spidev : NULL, TAKER_DRIVER);

	print_head();
	source_line("/ {");
	label_controllers();
	print_display();
	source_line("};");

	advise();
	if (options->has_style)
		complain("a device tree has no alignment, font, scrolling or refresh; give those options again through the driver");

	return 0;
}

void check_overlay(const struct options *options)
{
	if (!options->chain.count || options->simulate)
		fail_usage("overlay needs --chain with its real lines, as for show");
}
