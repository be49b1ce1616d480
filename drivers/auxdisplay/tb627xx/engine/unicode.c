// SPDX-License-Identifier: GPL-2.0-only
/*
 * The nearest glyph for each Unicode character
 */

#include <linux/kernel.h>
#include <linux/types.h>

#include "text.h"

#define TB627XX_ROW	32

static const char tb627xx_latin[][TB627XX_ROW + 1] = {
	"AAAAAA?CEEEEIIII?NOOOOO?OUUUUY??",	/* U+00C0 */
	"aaaaaa?ceeeeiiii?nooooo?ouuuuy?y",
	"AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGg",	/* U+0100 */
	"GgGgHhHhIiIiIiIiIi??JjKk?LlLlLlL",
	"lLlNnNnNn???OoOoOo??RrRrRrSsSsSs",
	"SsTtTtTtUuUuUuUuUuUuWwYyYZzZzZz?",
	"bBBb???Cc?DDd????FfG???IKkl??NnO",	/* U+0180 */
	"Oo??Pp?????tTtTUu?VYyZz?????????",
	"?????????????AaIiOoUuUuUuUuUu?Aa",
	"Aa??GgGgKkOoOo??j???Gg??NnAa??Oo",
	"AaAaEeEeIiIiOoOoRrRrUuUuSsTt??Hh",	/* U+0200 */
	"Nd??ZzAaEeOoOoOoOoYylntj??ACcLTs",
	"z??B??EeJj?qRrYy",
};

static const char tb627xx_latin_additional[][TB627XX_ROW + 1] = {
	"AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFf",	/* U+1E00 */
	"GgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm",
	"MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRr",
	"SsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv",
	"WwWwWwWwWwXxXxYyZzZzZzhtwya?????",	/* U+1E80 */
	"AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe",
	"EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOo",
	"OoOoUuUuUuUuUuUuUuYyYyYyYy????Yy",
};

static const struct tb627xx_range {
	u16 first;
	u16 last;
	u8 glyph;
} tb627xx_ranges[] = {
	/* Controls and spaces */
	{ 0x0000, 0x001f, ' ' }, { 0x007f, 0x00a0, ' ' }, { 0x1680, 0x1680, ' ' },
	{ 0x2000, 0x200a, ' ' }, { 0x2028, 0x2029, ' ' }, { 0x202f, 0x202f, ' ' },
	{ 0x205f, 0x205f, ' ' }, { 0x3000, 0x3000, ' ' },

	/* Combining marks and variation selectors */
	{ 0x0300, 0x036f }, { 0x0483, 0x0489 }, { 0x1ab0, 0x1aff }, { 0x1dc0, 0x1dff },
	{ 0x20d0, 0x20ff }, { 0x3099, 0x309a }, { 0xfe00, 0xfe0f }, { 0xfe20, 0xfe2f },

	/* Invisible: the soft hyphen, joiners, direction marks and the BOM */
	{ 0x00ad, 0x00ad }, { 0x200b, 0x200f }, { 0x202a, 0x202e }, { 0x2060, 0x2069 },
	{ 0xfeff, 0xfeff },

	/* Dashes and the minus sign */
	{ 0x2010, 0x2015, '-' }, { 0x2212, 0x2212, '-' }, { 0x2e3a, 0x2e3b, '-' },
	{ 0xfe58, 0xfe58, '-' }, { 0xfe63, 0xfe63, '-' }, { 0xff0d, 0xff0d, '-' },

	/* Quotes and primes */
	{ 0x02bc, 0x02bc, '\'' }, { 0x2018, 0x201b, '\'' }, { 0x2032, 0x2032, '\'' },
	{ 0x2039, 0x203a, '\'' }, { 0x00ab, 0x00ab, '"' }, { 0x00bb, 0x00bb, '"' },
	{ 0x201c, 0x201f, '"' }, { 0x2033, 0x2033, '"' },

	{ 0x00b0, 0x00b0, TB627XX_DEGREE },
};

u8 tb627xx_unicode_glyph(u32 code)
{
	size_t i;

	if (code >= ' ' && code <= '~')
		return code;
	if (code >= 0x00c0 && code <= 0x024f)
		return tb627xx_latin[(code - 0x00c0) / TB627XX_ROW][code % TB627XX_ROW];
	if (code >= 0x1e00 && code <= 0x1eff)
		return tb627xx_latin_additional[(code - 0x1e00) / TB627XX_ROW][code % TB627XX_ROW];

	for (i = 0; i < ARRAY_SIZE(tb627xx_ranges); i++) {
		const struct tb627xx_range *range = &tb627xx_ranges[i];

		if (code >= range->first && code <= range->last)
			return range->glyph;
	}

	return '?';
}
