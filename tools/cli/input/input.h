/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef INPUT_H
#define INPUT_H

#include "input/reader.h"
#include "target/target.h"

enum input_event {
	INPUT_LINE,
	INPUT_LATE,	/* the deadline has passed */
	INPUT_END,	/* of the input, or a signal has come */
	INPUT_FAILED,	/* a read has; that has been reported */
};

/* Waits for the next line of standard input, and keeps the display alive meanwhile. */
enum input_event input_next(struct target *target, uint64_t deadline, const struct reader **line);

#endif /* INPUT_H */
