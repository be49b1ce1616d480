// SPDX-License-Identifier: GPL-2.0-only
/*
 * Error messages, allocation and parsing numbers
 */

#include <ctype.h>
#include <errno.h>
#include <langinfo.h>
#include <limits.h>
#include <locale.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "base/util.h"

/* Whether a terminal that is not in UTF-8 would find a control in those bytes */
static bool holds_c1(const char *bytes, size_t len)
{
	while (len && ((unsigned char)bytes[len - 1] & 0xe0) != 0x80)
		len--;

	return len;
}

/* The length of the character at @text, or 0 if it could not be seen, or could be a command. */
static size_t printable(const char *text, bool trusted)
{
	mbstate_t state = { };
	wchar_t wide = 0;
	size_t len = mbrtowc(&wide, text, strnlen(text, MB_LEN_MAX), &state);

	if (len > MB_LEN_MAX || wcwidth(wide) <= 0)
		return 0;

	return trusted || !holds_c1(text, len) ? len : 0;
}

static void __printf(2, 0) put_escaped(FILE *out, const char *format, va_list args)
{
	bool trusted = setlocale(LC_CTYPE, "") && !strcmp(nl_langinfo(CODESET), "UTF-8");
	char text[1024];

	if (!trusted)
		setlocale(LC_CTYPE, "C.UTF-8");

	vsnprintf(text, sizeof(text), format, args);
	for (const char *c = text; *c;) {
		size_t len = printable(c, trusted);

		if (len)
			fwrite(c, len, 1, out);
		else
			fprintf(out, "\\x%02x", (unsigned char)*c);
		c += len ?: 1;
	}
	setlocale(LC_CTYPE, "C");
}

static void __printf(1, 0) report(const char *format, va_list args, const char *end)
{
	fputs("tb627xx: ", stderr);
	put_escaped(stderr, format, args);
	fputs(end, stderr);
}

void print_escaped(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	put_escaped(stdout, format, args);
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

void *allocate(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		fail("out of memory");

	return memory;
}

char *duplicate(const char *text)
{
	size_t size = strlen(text) + 1;

	return memcpy(allocate(size), text, size);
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
