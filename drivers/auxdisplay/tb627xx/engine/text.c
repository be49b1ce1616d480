// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the bytes of a message to glyphs
 */

#include <linux/types.h>

#include "text.h"

/*
 * Returns the length of the UTF-8 sequence at @text, or 0 if there is none.
 * utf8_to_utf32() would tie the driver to NLS, and this file to the kernel.
 */
static size_t tb627xx_utf8(const u8 *text, size_t len, u32 *code)
{
	static const u32 least[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	size_t size, i;

	if (text[0] < 0xc0 || text[0] > 0xf4)
		return 0;

	size = 2 + (text[0] >= 0xe0) + (text[0] >= 0xf0);
	if (size > len)
		return 0;

	*code = text[0] & (0x7f >> size);
	for (i = 1; i < size; i++) {
		if ((text[i] & 0xc0) != 0x80)
			return 0;
		*code = *code << 6 | (text[i] & 0x3f);
	}

	if (*code < least[size] || *code > 0x10ffff || (*code >= 0xd800 && *code <= 0xdfff))
		return 0;

	return size;
}

size_t tb627xx_text_decode(const char *text, size_t len, u8 *glyphs)
{
	const u8 *bytes = (const u8 *)text;
	size_t count = 0, at = 0;

	if (len && text[len - 1] == '\n')
		len -= len > 1 && text[len - 2] == '\r' ? 2 : 1;

	while (at < len) {
		size_t size;
		u32 code;

		size = tb627xx_utf8(bytes + at, len - at, &code);
		if (!size) {
			/* ASCII, or a stray byte: Latin-1 is the first 256 code points. */
			code = bytes[at];
			size = 1;
		}
		at += size;

		count += tb627xx_unicode_glyphs(code, glyphs + count);
	}

	return count;
}
