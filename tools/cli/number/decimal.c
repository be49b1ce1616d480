// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading, dividing and rounding decimal numbers
 *
 * printf() would round the nearest double, and so 2.675 to 2.67.
 */

#include <assert.h>
#include <ctype.h>
#include <string.h>

#include "number/decimal.h"

/* Any exponent beyond this is as good as infinite on a display. */
#define MAX_EXPONENT	1000000000LL

static const char no_number[] = "it is not a number";
const char *const decimal_has_tail = "it has text after the number";

static bool take_sign(const u8 **at)
{
	bool negative = **at == '-';

	*at += negative || **at == '+';

	return negative;
}

/* Returns how many digits there were. */
static size_t take_digits(struct decimal *number, const u8 **at, bool whole)
{
	const u8 *start = *at;

	for (; isdigit(**at); ++*at) {
		if (number->count || **at != '0') {
			number->digits[number->count++] = **at - '0';
			number->point += whole;
		} else {
			number->point -= !whole;
		}
	}

	return *at - start;
}

static bool take_exponent(struct decimal *number, const u8 **at)
{
	bool negative = take_sign(at);
	const u8 *start = *at;
	long long exponent = 0;

	for (; isdigit(**at); ++*at)
		if (exponent < MAX_EXPONENT)
			exponent = exponent * 10 + **at - '0';
	number->point += negative ? -exponent : exponent;

	return *at != start;
}

static const u8 *skip_spaces(const u8 *at)
{
	return at + strspn((const char *)at, " ");
}

/* Writes the glyphs of @text, with spaces for control codes, and a NUL. Returns their number. */
static size_t decode(const char *text, size_t len, u8 *glyphs)
{
	size_t count = tb627xx_text_decode(text, len, glyphs);

	for (size_t i = 0; i < count; i++)
		if (tb627xx_is_control(glyphs[i]))
			glyphs[i] = ' ';
	glyphs[count] = '\0';

	return count;
}

/* Cuts @unit, and any spaces around it, off the end of @glyphs. Returns whether it was there. */
static bool cut_unit(u8 *glyphs, const char *unit)
{
	u8 own[DECIMAL_MAX_UNIT + 1];
	size_t len = strlen((char *)glyphs), own_len = decode(unit, strlen(unit), own);
	const u8 *start;

	while (own_len && own[own_len - 1] == ' ')
		own_len--;
	own[own_len] = '\0';
	start = skip_spaces(own);
	own_len -= start - own;

	while (len && glyphs[len - 1] == ' ')
		len--;
	if (!own_len || len <= own_len || memcmp(glyphs + len - own_len, start, own_len) != 0)
		return false;

	glyphs[len - own_len] = '\0';

	return true;
}

/* Takes an exponent only if the text @has_e, since an accented e decodes to the same glyph. */
static const char *parse_glyphs(struct decimal *number, const u8 *glyphs, bool has_e)
{
	const u8 *at = skip_spaces(glyphs);
	size_t whole, places = 0;
	bool could_be_thousands;

	if (!*at)
		return "it is empty";

	number->negative = take_sign(&at);
	number->point = 0;
	number->count = 0;
	whole = take_digits(number, &at, true);
	could_be_thousands = *at == ',' && whole && whole <= 3 && number->count == whole;
	if (*at == '.' || *at == ',') {
		at++;
		places = take_digits(number, &at, false);
	}
	if (!whole && !places)
		return no_number;
	if ((*at == '.' || *at == ',' || *at == ' ' || *at == '\'') && isdigit(at[1]))
		return "it has several parts; leave out any separators of thousands";

	if (tolower(*at) == 'e' && has_e) {
		at++;
		could_be_thousands = false;
		if (!take_exponent(number, &at))
			return no_number;
	}

	if (*skip_spaces(at))
		return strpbrk((const char *)at, "0123456789") ? no_number : decimal_has_tail;
	if (could_be_thousands && places == 3)
		return "it is ambiguous: the comma may be a point or part thousands; use a point";

	return NULL;
}

const char *decimal_parse(struct decimal *number, const char *text, size_t len, const char *unit)
{
	u8 glyphs[TB627XX_MAX_MESSAGE + 1];
	const char *error;
	bool has_e;

	if (len > TB627XX_MAX_MESSAGE)
		return "it is too long";
	if (memchr(text, '\0', len))
		return "it holds NUL bytes; if it is UTF-16 without a BOM, convert it with iconv";

	/* Decoding drops a BOM, and maps Unicode's spaces, digits and minus to ASCII. */
	decode(text, len, glyphs);
	has_e = memchr(text, 'e', len) || memchr(text, 'E', len);
	error = parse_glyphs(number, glyphs, has_e);

	return error && cut_unit(glyphs, unit) ? parse_glyphs(number, glyphs, has_e) : error;
}

bool decimal_is_divisor(const struct decimal *number)
{
	return !number->negative && number->count && number->count <= DECIMAL_DIVISOR_DIGITS &&
	       number->point > -DECIMAL_DIVISOR_DIGITS && number->point <= DECIMAL_DIVISOR_DIGITS;
}

void decimal_divide(struct decimal *number, const struct decimal *divisor)
{
	size_t count = number->count;
	u64 by = 0, rest = 0;

	for (size_t i = 0; i < divisor->count; i++)
		by = by * 10 + divisor->digits[i];
	assert(by);
	number->point -= divisor->point - (long long)divisor->count;

	/* Long division. The quotient never overtakes the digits that it is written over. */
	number->count = 0;
	for (size_t i = 0; (i < count || rest) && number->count < sizeof(number->digits); i++) {
		rest = rest * 10 + (i < count ? number->digits[i] : 0);
		if (number->count || rest >= by)
			number->digits[number->count++] = rest / by;
		else
			number->point--;
		rest %= by;
	}
}

long long decimal_whole_digits(const struct decimal *number)
{
	return number->count && number->point > 0 ? number->point : 0;
}

long long decimal_places(const struct decimal *number)
{
	long long places = (long long)number->count - number->point;

	return places > 0 ? places : 0;
}

/* Digit 0 is the first after the point, and -1 the last before it. */
static u8 digit_at(const struct decimal *number, long long place)
{
	long long index = number->point + place;

	return index >= 0 && index < (long long)number->count ? number->digits[index] : 0;
}

size_t decimal_format(const struct decimal *number, unsigned int places, char *text)
{
	/* With two zeros in front: one for a carry, and one for the sign. */
	size_t whole = decimal_whole_digits(number) + 2, len = whole + !!places + places, skip = 0;
	bool carry = digit_at(number, places) >= 5, zero = true;
	char *at = text + len;

	*at = '\0';
	for (long long place = (long long)places - 1; at > text; place--) {
		unsigned int digit = digit_at(number, place) + carry;

		carry = digit == 10;
		zero &= digit % 10 == 0;
		*--at = (char)('0' + digit % 10);
		if (!place)
			*--at = '.';
	}

	while (skip + 1 < whole && text[skip] == '0')
		skip++;
	if (number->negative && !zero)
		text[--skip] = '-';
	memmove(text, text + skip, len - skip + 1);

	return len - skip;
}
