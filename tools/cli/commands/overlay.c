// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chain as a Raspberry Pi's dtoverlay= line; the parameters are those of dts/
 */

#include <stdarg.h>
#include <stdio.h>

#include "base/util.h"
#include "commands/overlay.h"

/* The GPIOs of SPI0, and the overlays' LOAD. */
enum { PIN_CE0 = 8, PIN_MISO, PIN_MOSI, PIN_SCLK, PIN_LOAD = 25 };

static int column;

/* What does not fit goes on a dtparam= line, which applies to the overlay before it. */
static void __printf(1, 2) parameter(const char *format, ...)
{
	char text[OVERLAY_MAX_LINE];
	va_list args;
	int len;

	va_start(args, format);
	len = vsnprintf(text, sizeof(text), format, args);
	va_end(args);

	if (column + 1 + len <= OVERLAY_MAX_LINE)
		column += printf(",%s", text);
	else
		column = printf("\ndtparam=%s", text) - 1;
}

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
		parameter("gpio,data_pin=%d,clock_pin=%d", data, clock);
	if (has_load && strobe != PIN_LOAD)
		parameter("load_pin=%d", strobe);
	if (!has_load && !spi && strobe >= 0)
		parameter("enable_pin=%d", strobe);
	if (reset >= 0)
		parameter("reset_pin=%d", reset);
	if (readback >= 0)
		parameter("readback");
	if (readback >= 0 && readback != PIN_MISO)
		parameter("readback_pin=%d", readback);
}

static void print_wiring(const struct tb627xx_wiring *wiring)
{
	static const char *const names[] = { "a", "b", "c", "d", "e", "f", "g", "dp" };

	if (wiring->digits != TB627XX_MAX_CELLS)
		parameter("digits=%u", wiring->digits);
	if (wiring->reverse_digits)
		parameter("reverse_digits");
	for (unsigned int i = 0; i < TB627XX_SEGMENTS; i++)
		if (wiring->segment_map[i] != i)
			parameter("seg_%s=%u", names[i], wiring->segment_map[i]);
}

void overlay_print(const struct target *target, const struct tb627xx_wiring *wiring,
		   bool reverse_chain)
{
	const struct tb627xx_part *part = target->chips[0].part;
	unsigned int count = target->num_chips;

	for (unsigned int i = 0; i < count; i++)
		if (target->chips[i].part->rewirable)
			part = target->chips[i].part;

	column = printf("dtoverlay=%s", part->name);
	if (count > 1)
		parameter("chips=%u", count);
	if (reverse_chain)
		parameter("reverse_chain");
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
