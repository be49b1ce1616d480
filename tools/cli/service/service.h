/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What --service adds for tb627xx-clock.service
 */
#ifndef SERVICE_H
#define SERVICE_H

#include "target/target.h"

/* FORMAT from the environment, if its quotes are to be shown; NULL if the arguments will do. */
const char *service_literal_format(const struct options *options);
/* Once the target is open, gives up what it does not need of being root. */
void service_drop_root(const struct options *options);
/* The time since boot at which WAIT_FOR_TIME ends the wait, or NEVER. Exits if it is no number. */
uint64_t service_wait_limit(void);
/* Shows dashes until a daemon has set the time, until that limit, or until a signal. */
void service_wait_for_time(struct target *target);

#endif /* SERVICE_H */
