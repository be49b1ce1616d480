// SPDX-License-Identifier: GPL-2.0-only
/*
 * Printing users' text so that it stays text, for a terminal and for a shell
 */

#include <langinfo.h>
#include <limits.h>
#include <locale.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "base/escape.h"

/* The most bytes that are printed of one value, so that the words around it can be found */
#define MAX_VALUE	300
#define SAFE_IN_SHELL	"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+-./:@_"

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

/* Has printable() read UTF-8 until the locale is set back. Returns whether the terminal does. */
static bool use_utf8(void)
{
	bool trusted = setlocale(LC_CTYPE, "") && !strcmp(nl_langinfo(CODESET), "UTF-8");

	if (!trusted)
		setlocale(LC_CTYPE, "C.UTF-8");

	return trusted;
}

static bool is_all_printable(const char *text)
{
	bool trusted = use_utf8();
	size_t len;

	while (*text && (len = printable(text, trusted)))
		text += len;
	setlocale(LC_CTYPE, "C");

	return !*text;
}

/* Prints @text, with \xNN for each byte that is not printable or is among the @special ones. */
static void put_escaped(FILE *out, const char *text, const char *special)
{
	bool trusted = use_utf8();

	while (*text) {
		size_t len = strchr(special, *text) ? 0 : printable(text, trusted);

		if (len)
			fwrite(text, len, 1, out);
		else
			fprintf(out, "\\x%02x", (unsigned char)*text);
		text += len ?: 1;
	}
	setlocale(LC_CTYPE, "C");
}

void escape_shell_word(FILE *out, const char *text)
{
	if (*text && !text[strspn(text, SAFE_IN_SHELL)]) {
		fputs(text, out);
		return;
	}

	/* Use $'...' only where it is needed, since dash does not have it. */
	if (is_all_printable(text)) {
		fputc('\'', out);
		for (; *text; text++)
			fprintf(out, *text == '\'' ? "'\\%c'" : "%c", *text);
	} else {
		fputs("$'", out);
		put_escaped(out, text, "'\\");
	}
	fputc('\'', out);
}

/* The length of what the first @len bytes of @format give. */
static size_t __printf(1, 0) length_up_to(const char *format, size_t len, va_list args)
{
	char start[len + 1];
	va_list copy;
	int result;

	*(char *)mempcpy(start, format, len) = '\0';
	va_copy(copy, args);
	result = vsnprintf(NULL, 0, start, copy);
	va_end(copy);

	return result;
}

void escape_vfprintf(FILE *out, const char *format, va_list args)
{
	size_t dropped = 0;
	va_list copy;
	char *text;

	va_copy(copy, args);
	if (vasprintf(&text, format, copy) < 0)
		text = NULL;
	va_end(copy);

	for (const char *at = format; text && (at = strchr(at, '%')); at += 2) {
		char *start, *end;

		if (at[1] != 's')
			continue;

		start = text + length_up_to(format, at - format, args) - dropped;
		end = text + length_up_to(format, at + 2 - format, args) - dropped;
		if (end - start <= MAX_VALUE)
			continue;

		memmove(mempcpy(start + MAX_VALUE - 3, "...", 3), end, strlen(end) + 1);
		dropped += end - start - MAX_VALUE;
	}

	put_escaped(out, text ?: "out of memory", "");
	free(text);
}
