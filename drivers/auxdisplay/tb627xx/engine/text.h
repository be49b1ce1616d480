/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TB627XX_TEXT_H
#define TB627XX_TEXT_H

#include <linux/types.h>

/* The longest message, in bytes: what one sysfs write can carry on any machine. */
#define TB627XX_MAX_MESSAGE	4095

/* A glyph is ASCII, or this. */
#define TB627XX_DEGREE		0x80

/* Writes the glyphs of a Unicode code point, none to two, and returns how many. */
size_t tb627xx_unicode_glyphs(u32 code, u8 *glyphs);

/* Turns a message into glyphs, at most one a byte, and returns how many. */
size_t tb627xx_text_decode(const char *text, size_t len, u8 *glyphs);

static inline bool tb627xx_is_control(u8 glyph)
{
	return glyph < ' ' || glyph == 0x7f;
}

static inline bool tb627xx_is_point(u8 glyph)
{
	return glyph == '.' || glyph == ',' || glyph == ':';
}

/* Whether it is a sign or a point, either of which may be part of a number. */
static inline bool tb627xx_is_mark(u8 glyph)
{
	return glyph == '-' || glyph == '+' || tb627xx_is_point(glyph);
}

#endif /* TB627XX_TEXT_H */
