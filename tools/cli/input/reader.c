// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lines of input as people produce them, in constant memory
 *
 * iconv() would need its conversion modules at run time, and cannot pass
 * through the mix of UTF-8 and Latin-1 that the text rules accept.
 */

#include "input/reader.h"

#define REPLACEMENT	0xfffd

static void append(struct reader *reader, u8 byte)
{
	if (reader->len < sizeof(reader->line))
		reader->line[reader->len] = (char)byte;
	if (reader->len < SIZE_MAX)
		reader->len++;
}

/* Returns whether the line has grown since it was last returned. */
static bool mark_given(struct reader *reader)
{
	if (reader->len == reader->given)
		return false;

	reader->number += !reader->given;
	reader->given = reader->len;

	return true;
}

/* Returns whether there is anything new to show. */
static bool end_line(struct reader *reader)
{
	reader->complete = true;

	return mark_given(reader) || !reader->len;
}

/* A line ends at CR, so that it shows without waiting to see if LF follows. */
static bool take_cr(struct reader *reader)
{
	reader->progress = !reader->len || reader->after_cr;
	reader->after_cr = true;
	if (!reader->len)
		return false;

	reader->cr_ended = true;

	return end_line(reader);
}

static bool take_lf(struct reader *reader)
{
	bool ended = reader->cr_ended && !reader->len;

	reader->after_cr = false;
	reader->cr_ended = false;
	if (ended)
		return false;

	reader->number += !reader->len;

	return end_line(reader);
}

static bool take_byte(struct reader *reader, u8 byte)
{
	enum escapes_verdict verdict = escapes_feed(&reader->escapes, byte);

	if (verdict == ESCAPES_DROP_BOTH && reader->len)
		reader->len--;
	if (verdict != ESCAPES_KEEP)
		return false;

	if (byte == '\r')
		return take_cr(reader);
	if (byte == '\n')
		return take_lf(reader);
	append(reader, byte);

	return false;
}

static bool take_code(struct reader *reader, u32 code)
{
	unsigned int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);

	if (!more)
		return take_byte(reader, code);

	take_byte(reader, (0xff80 >> more) | (code >> (6 * more)));
	while (more--)
		take_byte(reader, 0x80 | (code >> (6 * more) & 0x3f));

	return false;
}

static bool take_unit(struct reader *reader, u32 unit)
{
	bool high = unit >> 10 == 0xd800 >> 10, low = unit >> 10 == 0xdc00 >> 10;
	u32 first = reader->surrogate;

	reader->surrogate = high ? unit : 0;
	if (first && low)
		return take_code(reader, 0x10000 + ((first & 0x3ff) << 10 | (unit & 0x3ff)));
	if (first || low)
		take_code(reader, REPLACEMENT);

	return !high && !low && take_code(reader, unit);
}

static void start_line(struct reader *reader)
{
	if (!reader->complete)
		return;

	reader->len = 0;
	reader->given = 0;
	reader->complete = false;
}

bool reader_feed(struct reader *reader, u8 byte)
{
	u32 pair = reader->byte << 8 | byte;

	start_line(reader);

	if (reader->encoding == READER_START && !reader->has_byte && byte < 0xfe)
		reader->encoding = READER_BYTES;
	if (reader->encoding == READER_BYTES)
		return take_byte(reader, byte);

	reader->has_byte = !reader->has_byte;
	reader->byte = byte;
	if (reader->has_byte)
		return false;

	if (reader->encoding != READER_START)
		return take_unit(reader, reader->encoding == READER_UTF16_BE ?
					 pair : (u32)byte << 8 | pair >> 8);

	if (pair == 0xfeff || pair == 0xfffe) {
		reader->encoding = pair == 0xfeff ? READER_UTF16_BE : READER_UTF16_LE;
		return false;
	}

	reader->encoding = READER_BYTES;
	take_byte(reader, pair >> 8);

	return take_byte(reader, byte);
}

bool reader_pause(struct reader *reader)
{
	start_line(reader);

	/* Text, CR and then silence is a line with an old Mac's ending. */
	if (!reader->len && !reader->progress)
		reader->after_cr = false;

	return reader->after_cr && !reader->escapes.missing && !reader->has_byte &&
	       mark_given(reader);
}

bool reader_finish(struct reader *reader)
{
	start_line(reader);

	if (reader->has_byte && reader->encoding == READER_START)
		take_byte(reader, reader->byte);
	else if (reader->has_byte || reader->surrogate)
		take_code(reader, REPLACEMENT);
	reader->has_byte = false;
	reader->surrogate = 0;

	return reader->len && end_line(reader);
}
