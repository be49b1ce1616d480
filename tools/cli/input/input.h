/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef INPUT_H
#define INPUT_H

#include "input/reader.h"
#include "target/target.h"

/*
 * Returns the next line of standard input, or NULL at its end or on a signal.
 * The display stays alive meanwhile.
 */
const struct reader *input_next(struct target *target);

#endif /* INPUT_H */
