// SPDX-License-Identifier: GPL-2.0-only
/*
 * Wirings as lists of numbers
 */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "args/outputs.h"

unsigned int outputs_parse_distinct(const char *text, u32 *values, unsigned int limit)
{
	unsigned int count;

	for (count = 0; count < limit && isdigit((unsigned char)*text); count++) {
		values[count] = *text++ - '0';
		text += strspn(text, ", ");
	}

	return !*text && tb627xx_all_differ(values, count, limit) ? count : 0;
}

/* Returns what follows the digit's outputs, or NULL. */
static const char *parse_digit(u8 *outputs, const char *text)
{
	unsigned int count;

	outputs[TB627XX_POINT] = TB627XX_NO_OUTPUT;
	text += strspn(text, " ");
	for (count = 0; count < TB627XX_SEGMENTS && isdigit((unsigned char)*text); count++) {
		char *end;
		unsigned long output = strtoul(text, &end, 10);

		if (output >= TB627XX_NO_OUTPUT)
			return NULL;
		outputs[count] = output;
		text = end + strspn(end, ", ");
	}

	return count >= TB627XX_POINT ? text : NULL;
}

bool outputs_parse(struct tb627xx_wiring *wiring, const char *text)
{
	for (wiring->digits = 0; *text; text += *text == '/') {
		if (wiring->digits == TB627XX_MAX_CELLS)
			return false;

		text = parse_digit(wiring->outputs[wiring->digits++], text);
		if (!text || (*text && *text != '/'))
			return false;
	}

	return true;
}

void outputs_print(FILE *out, const u8 *outputs, const char *between)
{
	for (unsigned int i = 0; i < TB627XX_SEGMENTS && outputs[i] != TB627XX_NO_OUTPUT; i++)
		fprintf(out, "%s%u", i ? between : "", outputs[i]);
}
