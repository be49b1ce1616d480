// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chain as a Raspberry Pi's dtoverlay= line; the parameters are those of dts/
 */

#include <stdio.h>

#include "commands/overlay.h"

/* The GPIOs of SPI0, and the overlays' LOAD. */
enum { PIN_CE0 = 8, PIN_MISO, PIN_MOSI, PIN_SCLK, PIN_LOAD = 25 };

static void print_pins(const int *offsets, bool has_load)
{
	int data = offsets[TB627XX_PIN_DATA], clock = offsets[TB627XX_PIN_CLOCK];
	int strobe = offsets[TB627XX_PIN_STROBE], readback = offsets[PIN_READBACK];
	int reset = offsets[PIN_RESET];
	bool spi = data == PIN_MOSI && clock == PIN_SCLK &&
		   (readback < 0 || readback == PIN_MISO) &&
		   (has_load ? strobe != PIN_CE0 : strobe == PIN_CE0);

	if (data < 0)
		return;

	if (!spi)
		printf(",gpio,data_pin=%d,clock_pin=%d", data, clock);
	if (has_load && strobe != PIN_LOAD)
		printf(",load_pin=%d", strobe);
	if (!has_load && !spi && strobe >= 0)
		printf(",enable_pin=%d", strobe);
	if (reset >= 0)
		printf(",reset_pin=%d", reset);
	if (readback >= 0)
		printf(",readback");
	if (readback >= 0 && readback != PIN_MISO)
		printf(",readback_pin=%d", readback);
}

static void print_wiring(const struct tb627xx_wiring *wiring)
{
	static const char *const names[] = { "a", "b", "c", "d", "e", "f", "g", "dp" };

	if (wiring->digits != TB627XX_MAX_CELLS)
		printf(",digits=%u", wiring->digits);
	if (wiring->reverse_digits)
		printf(",reverse_digits");
	for (unsigned int i = 0; i < TB627XX_SEGMENTS; i++)
		if (wiring->segment_map[i] != i)
			printf(",seg_%s=%u", names[i], wiring->segment_map[i]);
}

void overlay_print(const struct target *target, const struct tb627xx_wiring *wiring,
		   bool reverse_chain)
{
	const struct tb627xx_part *part = target->chips[0].part;
	unsigned int count = target->num_chips;

	for (unsigned int i = 0; i < count; i++)
		if (target->chips[i].part->rewirable)
			part = target->chips[i].part;

	printf("dtoverlay=%s", part->name);
	if (count > 1)
		printf(",chips=%u", count);
	if (reverse_chain)
		printf(",reverse_chain");
	if (part->rewirable)
		print_wiring(wiring);
	print_pins(target->offsets, part->protocol->has_load);
	putchar('\n');

	if (!target->options->chain.count)
		puts("# Add the bus and pin parameters of the line that you have now.");
	for (unsigned int i = 0; i < count; i++) {
		if (target->chips[i].part == part)
			continue;

		fputs("# Add to the overlay, as in mixed-chain-overlay.dts: ", stdout);
		printf("chip@%x { compatible = \"%s\"; reg = <%u>; };\n",
		       i, target->chips[i].part->compatible, i);
	}
}
