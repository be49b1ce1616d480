// SPDX-License-Identifier: GPL-2.0-only
/*
 * The quotes in the clock service's FORMAT
 */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "service/service.h"

#define QUOTES	"'\""

static bool has_option(const char *format)
{
	while ((format = strstr(format, " -"))) {
		format += 1 + strspn(format + 1, "-");
		if (isalpha((unsigned char)*format))
			return true;
	}

	return false;
}

static bool has_lone_quote(const char *format)
{
	while ((format = strpbrk(format, QUOTES))) {
		format = strchr(format + 1, *format);
		if (!format)
			return true;
		format++;
	}

	return false;
}

/* Whether the words have a space that splitting would have lost, but for quotes. */
static bool has_quoted_space(const struct options *options)
{
	char *text = options_text(options);
	size_t len = strlen(text);
	bool found = len && (text[0] == ' ' || text[len - 1] == ' ' || strstr(text, "  "));

	free(text);

	return found;
}

/*
 * Returns whether to show @format as it stands, quotes included, in place of the arguments that
 * systemd made of it by splitting it at spaces and dropping its quotes. Those arguments are kept
 * if the format was written for that splitting:
 *
 * - it has a backslash, as in \'%y\', or starts with an option;
 * - or its quotes are all in pairs, and a pair starts it ('%H %M'), a pair keeps spaces that
 *   would be lost (%H'  '%M), or it has an option (%H --align 'left').
 *
 * So %H'%M and '%y show their quotes.
 */
static bool quotes_are_text(const char *format, const struct options *options)
{
	if (!strpbrk(format, QUOTES) || strchr(format, '\\') || *format == '-')
		return false;

	return has_lone_quote(format) ||
	       !(strchr(QUOTES, *format) || has_option(format) || has_quoted_space(options));
}

const char *service_literal_format(const struct options *options)
{
	const char *format = getenv("FORMAT");

	return format && quotes_are_text(format, options) ? format : NULL;
}
