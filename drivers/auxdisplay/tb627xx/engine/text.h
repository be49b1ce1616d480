/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TB627XX_TEXT_H
#define TB627XX_TEXT_H

#include <linux/types.h>

/* The longest message, in bytes: what one sysfs write can carry on any machine. */
#define TB627XX_MAX_MESSAGE	4095

/* A glyph is printable ASCII, or this. */
#define TB627XX_DEGREE		0x7f

/* Returns the glyph for a Unicode code point, or 0 if it takes no cell. */
u8 tb627xx_unicode_glyph(u32 code);

/* Turns a message into glyphs, at most one a byte, and returns how many. */
size_t tb627xx_text_decode(const char *text, size_t len, u8 *glyphs);

#endif /* TB627XX_TEXT_H */
