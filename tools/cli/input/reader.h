/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef READER_H
#define READER_H

#include "engine/text.h"

enum reader_encoding { READER_START, READER_BYTES, READER_UTF16_LE, READER_UTF16_BE };

/* Cuts a stream into lines, which it keeps in UTF-8 or Latin-1. Starts as all zeros. */
struct reader {
	char line[TB627XX_MAX_MESSAGE];
	size_t len;		/* may pass the size of line; the rest is not kept */
	unsigned long number;	/* of the line, from 1 */

	enum reader_encoding encoding;
	bool has_byte;
	u8 byte;
	u32 surrogate;
	bool after_cr;
	bool complete;
};

/* These return true when a line is complete. */
bool reader_feed(struct reader *reader, u8 byte);
bool reader_finish(struct reader *reader);

#endif /* READER_H */
