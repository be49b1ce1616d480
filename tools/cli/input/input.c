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

enum input_event input_next(struct target *target, uint64_t deadline, const struct reader **line)
{
	static struct reader reader;
	static u8 buffer[4096];
	static ssize_t at, len;
	static bool ended;
	bool late = false;

	*line = &reader;
	while (!ended && !stop_requested()) {
		while (at < len)
			if (reader_feed(&reader, buffer[at++]))
				return INPUT_LINE;
		if (late)
			return INPUT_LATE;

		if (reader.after_cr && !target_wait(target, STDIN_FILENO, now_ns() + PAUSE_NS) &&
		    !stop_requested() && reader_pause(&reader))
			return INPUT_LINE;
		if (!target_wait(target, STDIN_FILENO, deadline))
			return stop_requested() ? INPUT_END : INPUT_LATE;

		at = 0;
		len = read(STDIN_FILENO, buffer, sizeof(buffer));
		if (len < 0 && errno != EAGAIN && errno != EINTR) {
			complain("cannot read standard input: %s", strerror(errno));
			return INPUT_FAILED;
		}

		ended = !len;
		if (ended && reader_finish(&reader))
			return INPUT_LINE;

		/* Input that keeps coming, but never ends a line, must not put this off. */
		late = now_ns() >= deadline;
	}

	return INPUT_END;
}
