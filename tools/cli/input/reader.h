/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef READER_H
#define READER_H

#include "engine/text.h"
#include "input/escapes.h"

enum reader_encoding { READER_START, READER_BYTES, READER_UTF16_LE, READER_UTF16_BE };

/*
 * Cuts a stream into lines, which it keeps in UTF-8 or Latin-1, without terminal
 * control sequences. Starts as all zeros.
 */
struct reader {
	char line[TB627XX_MAX_MESSAGE];
	size_t len;		/* may pass the size of line; the rest is not kept */
	unsigned long number;	/* of the line, from 1 */

	enum reader_encoding encoding;
	bool has_byte;
	u8 byte;
	u32 surrogate;
	struct escapes escapes;
	bool after_cr;		/* the line follows a CR, and no LF */
	bool progress;		/* that CR can only have been its beginning */
	bool cr_ended;		/* that CR has ended a line of text */
	size_t given;		/* how much of the line has been returned early */
	bool complete;
};

/* These return true when a line is complete. */
bool reader_feed(struct reader *reader, u8 byte);
/* The stream has paused. A line that began with CR is then as good as complete. */
bool reader_pause(struct reader *reader);
bool reader_finish(struct reader *reader);

#endif /* READER_H */
