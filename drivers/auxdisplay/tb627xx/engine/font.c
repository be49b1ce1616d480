// SPDX-License-Identifier: GPL-2.0-only
/*
 * The default 7-segment font; Documentation/text.rst has a sheet of it
 *
 * Only digits look like digits, and that includes a 7 with a hook, a 1 on the
 * left and a 9 with no tail. The exceptions have a second form, for where they
 * could be taken for one. No two letters look alike, nothing but a minus looks
 * like one, and only a point lights the point.
 */

#include <linux/map_to_7segment.h>

#include "font.h"

/* The question mark, which also stands for all that has no form. */
#define TB627XX_MARK	0x53

const struct seg7_conversion_map tb627xx_font = { {
	['0'] = 0x3f, ['1'] = 0x06, ['2'] = 0x5b, ['3'] = 0x4f, ['4'] = 0x66, ['5'] = 0x6d,
	['6'] = 0x7d, ['7'] = 0x07, ['8'] = 0x7f, ['9'] = 0x6f,

	['A'] = 0x77, ['B'] = 0x7c, ['C'] = 0x39, ['D'] = 0x5e, ['E'] = 0x79, ['F'] = 0x71,
	['G'] = 0x3d, ['H'] = 0x76, ['I'] = 0x30, ['J'] = 0x1e, ['K'] = 0x75, ['L'] = 0x38,
	['M'] = 0x55, ['N'] = 0x37, ['O'] = 0x3f, ['P'] = 0x73, ['Q'] = 0x67, ['R'] = 0x50,
	['S'] = 0x6d, ['T'] = 0x78, ['U'] = 0x3e, ['V'] = 0x2a, ['W'] = 0x6a, ['X'] = 0x49,
	['Y'] = 0x6e, ['Z'] = 0x5b,

	['a'] = 0x5f, ['b'] = 0x7c, ['c'] = 0x58, ['d'] = 0x5e, ['e'] = 0x7b, ['f'] = 0x71,
	['g'] = 0x3d, ['h'] = 0x74, ['i'] = 0x04, ['j'] = 0x1e, ['k'] = 0x75, ['l'] = 0x38,
	['m'] = 0x55, ['n'] = 0x54, ['o'] = 0x5c, ['p'] = 0x73, ['q'] = 0x67, ['r'] = 0x50,
	['s'] = 0x6d, ['t'] = 0x78, ['u'] = 0x1c, ['v'] = 0x2a, ['w'] = 0x6a, ['x'] = 0x49,
	['y'] = 0x6e, ['z'] = 0x5b,

	['!'] = 0x0a, ['"'] = 0x22, ['%'] = 0x24, ['\''] = 0x02, ['('] = 0x39, [')'] = 0x0f,
	['*'] = 0x63, ['+'] = 0x70, [','] = 0x80, ['-'] = 0x40, ['.'] = 0x80, ['/'] = 0x52,
	[':'] = 0x80, [';'] = 0x0c, ['<'] = 0x61, ['='] = 0x48, ['>'] = 0x43, ['['] = 0x39,
	['\\'] = 0x64, [']'] = 0x0f, ['^'] = 0x23, ['_'] = 0x08, ['`'] = 0x20, ['{'] = 0x39,
	['|'] = 0x30, ['}'] = 0x0f, ['~'] = 0x01,

	['#'] = TB627XX_MARK, ['$'] = TB627XX_MARK, ['&'] = TB627XX_MARK,
	['?'] = TB627XX_MARK, ['@'] = TB627XX_MARK,
} };

u8 tb627xx_font_second_form(u8 glyph)
{
	static const u8 forms[sizeof(tb627xx_font.table)] = {
		['O'] = 0x5c, ['I'] = 0x04, ['|'] = 0x10, ['S'] = 0x2d, ['s'] = 0x2d,
		['Z'] = 0x1b, ['z'] = 0x1b, ['Q'] = 0x6b, ['q'] = 0x6b,
	};

	return glyph < sizeof(forms) ? forms[glyph] : 0;
}
