// SPDX-License-Identifier: GPL-2.0-only
/*
 * Error messages, allocation and parsing numbers
 */

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/escape.h"
#include "base/util.h"

static void __printf(1, 0) report(const char *format, va_list args, const char *end)
{
	fputs("tb627xx: ", stderr);
	escape_vfprintf(stderr, format, args);
	fputs(end, stderr);
}

void print_escaped(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	escape_vfprintf(stdout, format, args);
	va_end(args);
}

void complain(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	report(format, args, "\n");
	va_end(args);
}

void fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	report(format, args, "\n");
	va_end(args);
	exit(1);
}

void fail_usage(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	report(format, args, " (see tb627xx --help)\n");
	va_end(args);
	exit(2);
}

static void *or_fail(void *memory)
{
	if (!memory)
		fail("out of memory");

	return memory;
}

void *allocate(size_t size)
{
	return or_fail(calloc(1, size));
}

char *duplicate(const char *text)
{
	return or_fail(strdup(text));
}

bool parse_number(const char *text, unsigned int *value)
{
	unsigned long number;
	char *end;

	errno = 0;
	number = strtoul(text, &end, 10);
	*value = number;

	return isdigit((unsigned char)*text) && !*end && !errno && number <= UINT_MAX;
}
