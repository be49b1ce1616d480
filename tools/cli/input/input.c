// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waiting for standard input
 */

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/util.h"
#include "input/input.h"

/* Input that is silent for so long has paused. A shorter gap may come in mid-number. */
#define PAUSE_NS	(20 * NS_PER_MS)

const struct reader *input_next(struct target *target)
{
	static struct reader reader;
	static u8 buffer[4096];
	static ssize_t at, len;
	static bool ended;

	while (!ended && !stop_requested()) {
		while (at < len)
			if (reader_feed(&reader, buffer[at++]))
				return &reader;

		if (reader.after_cr && !target_wait(target, STDIN_FILENO, now_ns() + PAUSE_NS) &&
		    !stop_requested() && reader_pause(&reader))
			return &reader;
		if (!target_wait(target, STDIN_FILENO, NEVER))
			break;

		at = 0;
		len = read(STDIN_FILENO, buffer, sizeof(buffer));
		if (len < 0 && errno != EAGAIN && errno != EINTR)
			fail("cannot read standard input: %s", strerror(errno));

		ended = !len;
		if (ended && reader_finish(&reader))
			return &reader;
	}

	return NULL;
}
