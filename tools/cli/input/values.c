// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading values from standard input, so that a source which fails leaves no old value showing
 */

#include "base/util.h"
#include "input/input.h"
#include "input/values.h"

const struct reader *values_next(struct values *values, struct target *target)
{
	const struct reader *line;
	uint64_t deadline = NEVER;
	enum input_event event;

	/* Once a line has been shown, its own expiry takes the place of this deadline. */
	if (!values->has_line && target->life_ms) {
		deadline = now_ns() + target->life_ms * NS_PER_MS;
		if (target->ops->expire_old)
			target->ops->expire_old(target);
	}

	event = input_next(target, deadline, &line);
	if (event == INPUT_LATE || (event == INPUT_END && deadline != NEVER))
		target_show_dashes(target);
	if (event == INPUT_LATE)
		event = input_next(target, NEVER, &line);
	if (event == INPUT_FAILED)
		target_show_dashes(target);

	values->has_line |= event == INPUT_LINE;
	values->failed = event == INPUT_FAILED;

	return event == INPUT_LINE ? line : NULL;
}
