/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Decimal numbers of any length, kept as digits so that rounding is exact
 */
#ifndef DECIMAL_H
#define DECIMAL_H

#include "engine/text.h"

/* The most significant digits of a divisor. */
#define DECIMAL_DIVISOR_DIGITS	18
/* The most bytes of a unit. */
#define DECIMAL_MAX_UNIT	64

/* 0.DIGITS times ten to the power of @point */
struct decimal {
	bool negative;
	long long point;
	size_t count;	/* 0 for zero; else the first digit is not 0 */
	u8 digits[TB627XX_MAX_MESSAGE];
};

/* What decimal_parse() returns if text follows the number, which may be another unit */
extern const char *const decimal_has_tail;

/* @unit may follow the number. Returns NULL, or what is wrong with the text. */
const char *decimal_parse(struct decimal *number, const char *text, size_t len, const char *unit);
bool decimal_is_divisor(const struct decimal *number);
/* Digits that there is no room for are cut off, which changes no rounding. */
void decimal_divide(struct decimal *number, const struct decimal *divisor);

/* How many digits it has before its point, and after. */
long long decimal_whole_digits(const struct decimal *number);
long long decimal_places(const struct decimal *number);
/*
 * Writes it rounded half away from zero, and returns the length. @text needs room
 * for the whole digits, the @places and five more.
 */
size_t decimal_format(const struct decimal *number, unsigned int places, char *text);

#endif /* DECIMAL_H */
