// SPDX-License-Identifier: GPL-2.0-only

#include <assert.h>
#include <linux/kernel.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "ktap.h"

static jmp_buf failed, tried;
static bool trying;
static unsigned int num_cases, seed;
static struct ktap_case {
	const char *name;
	void (*function)(void);
	unsigned int seeds;
} cases[64];

unsigned int pick(unsigned int limit)
{
	return random() % limit;
}

void ktap_fail(const char *file, int line, const char *format, ...)
{
	va_list args;

	if (trying)
		longjmp(tried, 1);

	printf("# %s:%d, seed %u: ", file, line, seed);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');

	longjmp(failed, 1);
}

bool ktap_fails(void (*function)(void))
{
	if (setjmp(tried)) {
		trying = false;
		return true;
	}

	trying = true;
	function();
	trying = false;

	return false;
}

void ktap_add(const char *name, void (*function)(void), unsigned int seeds)
{
	assert(num_cases < ARRAY_SIZE(cases));
	cases[num_cases++] = (struct ktap_case){ name, function, seeds };
}

static bool passes(const struct ktap_case *test)
{
	if (setjmp(failed))
		return false;

	for (seed = 1; seed <= test->seeds; seed++) {
		srandom(seed);
		test->function();
	}

	return true;
}

int ktap_run_all(void)
{
	bool all = true;

	printf("KTAP version 1\n1..%u\n", num_cases);
	for (unsigned int i = 0; i < num_cases; i++) {
		bool ok = passes(&cases[i]);

		all &= ok;
		printf("%sok %u ", ok ? "" : "not ", i + 1);
		for (const char *c = cases[i].name; *c; c++)
			putchar(*c == '_' ? ' ' : *c);
		putchar('\n');
	}

	return !all;
}
