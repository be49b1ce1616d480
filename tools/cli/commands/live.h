/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LIVE_H
#define LIVE_H

#include "target/target.h"

/*
 * Shows a text for the second that began at @second_start_ns, or with --blink for half of it,
 * and returns when that ends. Unless it is replaced, it expires soon after @valid_until_ns.
 */
uint64_t show_timed_text(struct target *target, const char *text, uint64_t second_start_ns,
			 uint64_t valid_until_ns);

#endif /* LIVE_H */
