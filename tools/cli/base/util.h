/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef UTIL_H
#define UTIL_H

#include <linux/compiler_attributes.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define NS_PER_MS	1000000ULL
#define NS_PER_S	1000000000ULL
#define NEVER		UINT64_MAX

/* These print one line, with whatever a terminal could take for a command escaped. */
void complain(const char *format, ...) __printf(1, 2);
void fail(const char *format, ...) __printf(1, 2) __noreturn;
void fail_usage(const char *format, ...) __printf(1, 2) __noreturn;
/* Likewise to standard output, with no ending. */
void print_escaped(const char *format, ...) __printf(1, 2);

void *allocate(size_t size);
char *duplicate(const char *text);
/* Parses all of @text as a decimal number. */
bool parse_number(const char *text, unsigned int *value);

/* The time since boot. Time in suspend counts, as in the driver. */
uint64_t now_ns(void);
/* From here on, a signal that would end the command only asks it to stop. SIGUSR1 is blocked. */
void catch_signals(void);
/* The signal that has asked it to stop, or 0. */
int stop_requested(void);
/* From here on, Ctrl-Z only asks for a call of suspend(), which returns after SIGCONT. */
void catch_suspends(void);
bool suspend_requested(void);
void suspend(void);
/* Sleeps until @deadline, a signal, or input on @fd, which may be -1. True for input. */
bool await(int fd, uint64_t deadline);
/* Sleeps until a signal, or until the sysfs file @fd has changed since it was read. */
void await_change(int fd);

#endif /* UTIL_H */
