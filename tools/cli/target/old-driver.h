/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef OLD_DRIVER_H
#define OLD_DRIVER_H

#include "target/target.h"

/* Gives @ops these patterns, for a kernel driver that has no test_pattern. */
void old_driver_use(struct target_ops *ops, const char *chain);

#endif /* OLD_DRIVER_H */
