/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Test cases with KTAP output
 */
#ifndef KTAP_H
#define KTAP_H

#include <linux/compiler_attributes.h>
#include <stdbool.h>

/* Ends the case if the condition is false, and prints the rest as by printf(). */
#define EXPECT(condition, ...) \
	((condition) ? (void)0 : ktap_fail(__FILE__, __LINE__, __VA_ARGS__))

/* Defines a case for ktap_run_all(), which runs it with each of so many seeds from 1 on. */
#define SEEDED_TEST(name, seeds)					\
	static void name(void);						\
	static void __attribute__((constructor)) add_##name(void)	\
	{								\
		ktap_add(#name, name, seeds);				\
	}								\
	static void name(void)
#define TEST(name)	SEEDED_TEST(name, 1)
#define TEST_MAIN	int main(void) { return ktap_run_all(); }

void ktap_add(const char *name, void (*function)(void), unsigned int seeds);
void ktap_fail(const char *file, int line, const char *format, ...) __printf(3, 4) __noreturn;
/* Whether an EXPECT() in it fails. That is not printed, and ends only @function. */
bool ktap_fails(void (*function)(void));
/* Returns the exit status. */
int ktap_run_all(void);

/* From 0 to @limit - 1, by the seed. */
unsigned int pick(unsigned int limit);

#endif /* KTAP_H */
