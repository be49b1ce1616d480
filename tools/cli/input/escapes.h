/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ESCAPES_H
#define ESCAPES_H

#include <linux/types.h>

enum escapes_state { ESCAPES_TEXT, ESCAPES_START, ESCAPES_FINAL, ESCAPES_CSI, ESCAPES_STRING };

/* Where a stream is in its terminal control sequences. Starts as all zeros. */
struct escapes {
	enum escapes_state state;
	unsigned int missing;	/* the bytes that the last UTF-8 character still lacks */
	u8 last;
};

enum escapes_verdict {
	ESCAPES_KEEP,
	ESCAPES_DROP,
	ESCAPES_DROP_BOTH,	/* the byte before, which was kept, began the sequence */
};

enum escapes_verdict escapes_feed(struct escapes *escapes, u8 byte);

#endif /* ESCAPES_H */
