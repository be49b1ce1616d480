// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chain as a Raspberry Pi's dtoverlay= line; the parameters are those of dts/
 */

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/util.h"
#include "machine/config-txt.h"
#include "machine/dtoverlay.h"
#include "machine/raspberry-pi.h"
#include "machine/spidev.h"

/* The GPIOs of SPI0, and the overlays' LOAD. */
enum { PIN_CE1 = 7, PIN_CE0, PIN_MISO, PIN_MOSI, PIN_SCLK, PIN_LOAD = 25 };

static int column;

/* Prints a parameter. If the line is full it goes on a dtparam= line, for the same overlay. */
static void __printf(1, 2) parameter(const char *format, ...)
{
	char text[CONFIG_MAX_LINE];
	va_list args;
	int len;

	va_start(args, format);
	len = vsnprintf(text, sizeof(text), format, args);
	va_end(args);

	if (column + 1 + len <= CONFIG_MAX_LINE)
		column += printf(",%s", text);
	else
		column = printf("\ndtparam=%s", text) - 1;
}

/* Whether the SPI controller of that bus parameter claims a GPIO for itself. */
static bool bus_claims(const char *bus, int gpio)
{
	if (!strcmp(bus, "spi1-0"))
		return gpio >= 18 && gpio <= 21;

	return gpio >= PIN_CE1 && gpio <= PIN_SCLK;
}

/* The parameter for the bus that has the display's wires, or NULL if none can. */
static const char *find_bus(const struct findings *found)
{
	static const char *const spidevs[][2] = {
		{ "/dev/spidev0.0", "spi0-0" }, { "/dev/spidev0.1", "spi0-1" },
		{ "/dev/spidev1.0", "spi1-0" }, { }
	};
	int strobe = found->offsets[TB627XX_PIN_STROBE];
	int readback = found->offsets[PIN_READBACK];
	const struct tb627xx_part *part = found->chips->part;
	const char *spi = found->options->spi, *bus = "spi0-0";
	bool has_load = part->protocol->has_load;

	if (spi) {
		size_t i = 0;

		while (spidevs[i][0] && strcmp(spidevs[i][0], spi) != 0)
			i++;
		bus = spidevs[i][1];
	} else if (found->offsets[TB627XX_PIN_DATA] != PIN_MOSI ||
		   found->offsets[TB627XX_PIN_CLOCK] != PIN_SCLK ||
		   (readback >= 0 && readback != PIN_MISO) ||
		   !(has_load || strobe == PIN_CE0 || part->ungated)) {
		return NULL;
	}

	return !bus || (has_load && bus_claims(bus, strobe)) ||
	       bus_claims(bus, found->offsets[PIN_RESET]) ? NULL : bus;
}

static void print_pins(const struct findings *found)
{
	int strobe = found->offsets[TB627XX_PIN_STROBE];
	int readback = found->offsets[PIN_READBACK];
	bool has_load = found->chips->part->protocol->has_load;
	const char *bus = find_bus(found);

	if (!bus)
		parameter("gpio,data_pin=%d,clock_pin=%d", found->offsets[TB627XX_PIN_DATA],
			  found->offsets[TB627XX_PIN_CLOCK]);
	else if (pi_tree_is_upstream())
		parameter("upstream-%s", bus);
	else if (strcmp(bus, "spi0-0") != 0)
		parameter("%s", bus);

	if (has_load && strobe != PIN_LOAD)
		parameter("load_pin=%d", strobe);
	if (!has_load && !bus && strobe >= 0)
		parameter("enable_pin=%d", strobe);
	if (found->offsets[PIN_RESET] >= 0)
		parameter("reset_pin=%d", found->offsets[PIN_RESET]);
	if (readback >= 0 || found->options->miso)
		parameter("readback");
	if (readback >= 0 && readback != PIN_MISO)
		parameter("readback_pin=%d", readback);
	if (found->options->force && (!bus || found->options->spi))
		parameter("force");
}

/* Returns whether there is a shorthand for the wiring. */
static bool find_shorthand(struct tb627xx_shorthand *shorthand, const struct findings *found)
{
	const struct tb627xx_wiring *wiring = &found->wiring;
	unsigned int size = tb627xx_group_size(wiring->digits);
	struct tb627xx_wiring expanded;

	tb627xx_shorthand_init(shorthand, found->part);
	shorthand->digits = wiring->digits;
	for (unsigned int segment = 0; segment < size; segment++)
		shorthand->segment_map[segment] = wiring->outputs[0][segment] % size;
	for (unsigned int digit = 0; digit < wiring->digits; digit++) {
		u8 colon = wiring->outputs[digit][TB627XX_COLON];

		shorthand->order[digit] = wiring->outputs[digit][0] / size;
		if (colon != TB627XX_NO_OUTPUT && size > TB627XX_POINT) {
			shorthand->colon = digit + 1;
			shorthand->segment_map[TB627XX_POINT] = colon % size;
		}
	}

	tb627xx_wiring_expand(&expanded, shorthand);

	return !memcmp(expanded.outputs, wiring->outputs,
		       wiring->digits * sizeof(*wiring->outputs));
}

static void print_shorthand(const struct tb627xx_shorthand *shorthand, unsigned int usual_digits)
{
	static const char *const names[] = { "a", "b", "c", "d", "e", "f", "g", "dp" };
	unsigned int digits = shorthand->digits;
	bool forwards = true, backwards = true;

	for (unsigned int i = 0; i < digits; i++) {
		forwards &= shorthand->order[i] == i;
		backwards &= shorthand->order[i] == digits - 1 - i;
	}

	if ((forwards || backwards) && digits != usual_digits)
		parameter("digits=%u", digits);
	if (backwards && !forwards)
		parameter("reverse_digits");
	for (unsigned int i = 0; i < digits && !forwards && !backwards; i++)
		parameter("digit%u=%u", i, shorthand->order[i]);

	for (unsigned int i = 0; i < TB627XX_SEGMENTS; i++)
		if (shorthand->segment_map[i] != i)
			parameter("seg_%s=%u", names[i], shorthand->segment_map[i]);
	if (shorthand->colon)
		parameter("colon=%u", shorthand->colon);
}

/* Whether the overlays' parameters can describe the display's parts and pins. */
static bool fits_parameters(const struct findings *found)
{
	const struct tb627xx_part *part = found->chips->part;
	const char *spi = found->options->spi;

	for (unsigned int i = 1; i < found->num_chips; i++)
		if (!part->protocol->has_load || found->chips[i].part->encode != part->encode)
			return false;

	return !found->off_header && !pi_tree_lacks_label() &&
	       (!spi || (find_bus(found) && !spidev_has_cs_high(spi))) &&
	       (found->offsets[PIN_RESET] < 0 || part == &tb627xx_ltm8522);
}

bool dtoverlay_print(const struct findings *found)
{
	const struct options *options = found->options;
	bool has_pins = options->chain.count && !options->simulate;
	const struct tb627xx_part *part = found->part;
	struct tb627xx_shorthand shorthand;

	if (!fits_parameters(found) || (part->rewirable && !find_shorthand(&shorthand, found)))
		return false;

	column = printf("dtoverlay=%s", part->name);
	if (found->num_chips > 1)
		parameter("chips=%u", found->num_chips);
	if (found->reverse_chain)
		parameter("reverse_chain");
	if (found->rotated)
		parameter("rotate=180");
	if (part->rewirable)
		print_shorthand(&shorthand, part->cells);
	if (has_pins)
		print_pins(found);
	else if (pi_tree_is_upstream() && options->simulate)
		parameter("upstream-spi0-0");
	putchar('\n');

	return true;
}
