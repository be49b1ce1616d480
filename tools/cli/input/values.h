/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VALUES_H
#define VALUES_H

#include "input/reader.h"
#include "target/target.h"

/* Standard input as a source of values. It starts as all zeros. */
struct values {
	bool has_line;	/* one has come */
	bool failed;	/* a read has, and that has been reported */
};

/*
 * Returns the next line, or NULL at the end of the input, on a signal or on an error.
 * Shows dashes if a read fails, or if the first line does not come within the target's life_ms.
 */
const struct reader *values_next(struct values *values, struct target *target);

#endif /* VALUES_H */
