// SPDX-License-Identifier: GPL-2.0-only
/*
 * Telling the control sequences of ECMA-48 from text, a byte at a time
 *
 * The end of a line ends any sequence. A terminal would go on, but then one
 * stray byte could leave an old value on the display for good.
 */

#include <string.h>

#include "input/escapes.h"

enum { BEL = 0x07, SO = 0x0e, SI, CAN = 0x18, SUB = 0x1a, ESC };

/* What follows ESC to begin a string: DCS, SOS, OSC, PM, APC, and the title of screen. */
static const char strings[] = "PX]^_k";

static enum escapes_state after_escape(u8 byte)
{
	if (byte == '[')
		return ESCAPES_CSI;
	if (strchr(strings, byte))
		return ESCAPES_STRING;

	/* An intermediate byte, or a single shift. */
	return byte < '0' || byte == 'N' || byte == 'O' ? ESCAPES_FINAL : ESCAPES_TEXT;
}

/* Whether the byte is, or ends, the 8-bit form of a control that begins or ends a sequence. */
static bool is_c1(const struct escapes *escapes, u8 byte)
{
	if (byte < 0x90 || byte > 0x9f || (escapes->missing && escapes->last != 0xc2))
		return false;

	return strchr("[\\", byte - 0x40) || strchr(strings, byte - 0x40);
}

/* Returns whether the byte is text. */
static bool advance(struct escapes *escapes, u8 byte)
{
	enum escapes_state *state = &escapes->state;

	if (byte == ESC) {
		*state = ESCAPES_START;
	} else if (byte == '\r' || byte == '\n' || (byte >= 0x80 && *state != ESCAPES_STRING)) {
		*state = ESCAPES_TEXT;
		return true;
	} else if (*state == ESCAPES_TEXT) {
		return byte != BEL && byte != SO && byte != SI;
	} else if (byte == CAN || byte == SUB || (byte == BEL && *state == ESCAPES_STRING)) {
		*state = ESCAPES_TEXT;
	} else if (*state != ESCAPES_STRING && byte >= ' ' && byte <= '~') {
		if (*state == ESCAPES_START)
			*state = after_escape(byte);
		else if (byte >= (*state == ESCAPES_CSI ? '@' : '0'))
			*state = ESCAPES_TEXT;
	}

	return false;
}

enum escapes_verdict escapes_feed(struct escapes *escapes, u8 byte)
{
	enum escapes_verdict verdict = ESCAPES_DROP;

	if (is_c1(escapes, byte)) {
		if (escapes->missing && escapes->state == ESCAPES_TEXT)
			verdict = ESCAPES_DROP_BOTH;
		escapes->state = after_escape(byte - 0x40);
	} else if (advance(escapes, byte)) {
		verdict = ESCAPES_KEEP;
	}

	if ((byte & 0xc0) != 0x80)
		escapes->missing = (byte >= 0xc2) + (byte >= 0xe0) + (byte >= 0xf0);
	else if (escapes->missing)
		escapes->missing--;
	escapes->last = byte;

	return verdict;
}
