// SPDX-License-Identifier: GPL-2.0-only
/*
 * The nearest glyphs for each Unicode character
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

/* The zero of each run of ten decimal digits, as of Unicode 17 */
static const u32 tb627xx_zeros[] = {
	0x0660, 0x06f0, 0x07c0, 0x0966, 0x09e6, 0x0a66, 0x0ae6, 0x0b66, 0x0be6, 0x0c66, 0x0ce6,
	0x0d66, 0x0de6, 0x0e50, 0x0ed0, 0x0f20, 0x1040, 0x1090, 0x17e0, 0x1810, 0x1946, 0x19d0,
	0x1a80, 0x1a90, 0x1b50, 0x1bb0, 0x1c40, 0x1c50, 0xa620, 0xa8d0, 0xa900, 0xa9d0, 0xa9f0,
	0xaa50, 0xabf0,
	0x104a0, 0x10d30, 0x10d40, 0x11066, 0x110f0, 0x11136, 0x111d0, 0x112f0, 0x11450, 0x114d0,
	0x11650, 0x116c0, 0x116d0, 0x116da, 0x11730, 0x118e0, 0x11950, 0x11bf0, 0x11c50, 0x11d50,
	0x11da0, 0x11de0, 0x11f50, 0x16130, 0x16a60, 0x16ac0, 0x16b50, 0x16d70, 0x1ccf0, 0x1d7ce,
	0x1d7d8, 0x1d7e2, 0x1d7ec, 0x1d7f6, 0x1e140, 0x1e2f0, 0x1e4f0, 0x1e5f1, 0x1e950, 0x1fbf0,
};

static const struct tb627xx_range {
	u16 first;
	u16 last;
	u8 glyph;
} tb627xx_ranges[] = {
	/* Spaces, and the controls that ASCII lacks */
	{ 0x0080, 0x00a0, ' ' }, { 0x1680, 0x1680, ' ' },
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
	{ 0xfe58, 0xfe58, '-' }, { 0xfe63, 0xfe63, '-' }, { 0x02d7, 0x02d7, '-' },
	{ 0x2796, 0x2796, '-' },

	/* Quotes and primes */
	{ 0x02bc, 0x02bc, '\'' }, { 0x2018, 0x201b, '\'' }, { 0x2032, 0x2032, '\'' },
	{ 0x2039, 0x203a, '\'' }, { 0x00ab, 0x00ab, '"' }, { 0x00bb, 0x00bb, '"' },
	{ 0x201c, 0x201f, '"' }, { 0x2033, 0x2033, '"' },

	/* The degree sign, and what is typed for it: an ordinal, a raised o, and rings */
	{ 0x00b0, 0x00b0, TB627XX_DEGREE }, { 0x00ba, 0x00ba, TB627XX_DEGREE },
	{ 0x02da, 0x02da, TB627XX_DEGREE }, { 0x1d3c, 0x1d3c, TB627XX_DEGREE },
	{ 0x1d52, 0x1d52, TB627XX_DEGREE }, { 0x2218, 0x2218, TB627XX_DEGREE },
	{ 0x25e6, 0x25e6, TB627XX_DEGREE }, { 0x2e30, 0x2e30, TB627XX_DEGREE },
	{ 0x309c, 0x309c, TB627XX_DEGREE }, { 0xff9f, 0xff9f, TB627XX_DEGREE },

	/* Micro, mu, kelvin, and the decimal point of Arabic digits */
	{ 0x00b5, 0x00b5, 'u' }, { 0x03bc, 0x03bc, 'u' }, { 0x212a, 0x212a, 'K' },
	{ 0x066b, 0x066b, '.' },
};

/* For a character beyond ASCII. Returns 0 if it takes no cell. */
static u8 tb627xx_unicode_glyph(u32 code)
{
	size_t i;

	if (code >= 0xff01 && code <= 0xff5e)
		return code - 0xff01 + '!';
	if (code >= 0x00c0 && code <= 0x024f)
		return tb627xx_latin[(code - 0x00c0) / TB627XX_ROW][code % TB627XX_ROW];
	if (code >= 0x1e00 && code <= 0x1eff)
		return tb627xx_latin_additional[(code - 0x1e00) / TB627XX_ROW][code % TB627XX_ROW];

	for (i = 0; i < ARRAY_SIZE(tb627xx_ranges); i++) {
		const struct tb627xx_range *range = &tb627xx_ranges[i];

		if (code >= range->first && code <= range->last)
			return range->glyph;
	}

	for (i = 0; i < ARRAY_SIZE(tb627xx_zeros); i++)
		if (code - tb627xx_zeros[i] < 10)
			return '0' + code - tb627xx_zeros[i];

	return '?';
}

size_t tb627xx_unicode_glyphs(u32 code, u8 *glyphs)
{
	if (code <= 0x7f) {
		glyphs[0] = code;
		return 1;
	}

	/* Degrees Celsius and Fahrenheit */
	if (code == 0x2103 || code == 0x2109) {
		glyphs[0] = TB627XX_DEGREE;
		glyphs[1] = code == 0x2103 ? 'C' : 'F';
		return 2;
	}

	glyphs[0] = tb627xx_unicode_glyph(code);

	return glyphs[0] != 0;
}
