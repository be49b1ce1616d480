// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chain SPEC of the command line
 */

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "args/spec.h"
#include "base/util.h"

static bool __printf(2, 3) refuse(struct spec *spec, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(spec->error, sizeof(spec->error), format, args);
	va_end(args);

	return false;
}

const struct tb627xx_part *spec_find_part(const char *name, size_t len)
{
	for (const struct tb627xx_part *const *part = tb627xx_parts; *part; part++)
		if (strlen((*part)->name) == len && !strncasecmp(name, (*part)->name, len))
			return *part;

	return NULL;
}

/* Whether it is a maker's suffix like NG, B7, YV-TR or PKR-04, and not a mistyped count. */
static bool is_suffix(const char *text, size_t len)
{
	size_t letters = 0;

	while (letters < len && isalpha((unsigned char)text[letters]))
		letters++;
	if (len == 2 && !strncasecmp(text, "b7", 2))
		return true;

	return letters <= 3 && (letters == len || (letters && text[letters] == '-' &&
						   len == letters + 3));
}

/* Finds a part by its name as printed: LTM-8522HR, TB62785NG, or ST's M5451 for the MM5451. */
static const struct tb627xx_part *find_printed(const char *name, size_t len)
{
	size_t letters = strcspn(name, "-0123456789"), number = letters + (name[letters] == '-');
	size_t end = number + strspn(name + number, "0123456789");
	char plain[16];

	if (end > len || end > 10 || !is_suffix(name + end, len - end))
		return NULL;

	snprintf(plain, sizeof(plain), "%s%.*s%.*s", letters == 1 ? "m" : "", (int)letters, name,
		 (int)(end - number), name + number);

	return spec_find_part(plain, strlen(plain));
}

static bool refuse_part(struct spec *spec, const char *name, size_t len)
{
	refuse(spec, "unknown part '%.*s'; use one of", len < 40 ? (int)len : 40, name);
	for (const struct tb627xx_part *const *part = tb627xx_parts; *part; part++) {
		size_t used = strlen(spec->error);

		snprintf(spec->error + used, sizeof(spec->error) - used, " %s", (*part)->name);
	}

	return false;
}

static bool add_chips(struct spec *spec, const struct tb627xx_part *part, unsigned long count)
{
	const struct tb627xx_part *first = spec->count ? spec->parts[0] : part;
	unsigned int most = part->protocol->max_chips;

	if (first->protocol != part->protocol)
		return refuse(spec, "%s and %s cannot be on one chain", first->name, part->name);
	if (count > most - spec->count)
		return refuse(spec, "a chain of %s has at most %u chips", part->name, most);

	while (count--)
		spec->parts[spec->count++] = part;

	return true;
}

bool spec_parse(struct spec *spec, const char *text)
{
	spec->count = 0;

	do {
		const struct tb627xx_part *part;
		unsigned long count = 1;
		size_t len;

		text += strspn(text, " ");
		len = strcspn(text, "xX, ");
		part = find_printed(text, len);
		if (!part)
			return refuse_part(spec, text, strcspn(text, ","));

		text += len;
		if (tolower((unsigned char)text[0]) == 'x' && isdigit((unsigned char)text[1])) {
			char *end;

			count = strtoul(text + 1, &end, 10);
			text = end;
		}

		text += strspn(text, " ");
		if (!count || (*text && *text != ','))
			return refuse(spec, "%s must be followed by a comma or a count from x1 on",
				      part->name);
		if (!add_chips(spec, part, count))
			return false;
	} while (*text++);

	return true;
}

const struct tb627xx_part *spec_rewirable(const struct spec *spec)
{
	const struct tb627xx_part *found = NULL;

	for (unsigned int i = 0; i < spec->count; i++)
		if (spec->parts[i]->rewirable && (!found || found->ungated))
			found = spec->parts[i];

	return found;
}

void spec_print(FILE *out, const struct tb627xx_chip *chips, unsigned int count)
{
	for (unsigned int first = 0, end = 0; first < count; first = end) {
		while (end < count && chips[end].part == chips[first].part)
			end++;

		fprintf(out, "%s%s", first ? "," : "", chips[first].part->name);
		if (end - first > 1)
			fprintf(out, "x%u", end - first);
	}
}
