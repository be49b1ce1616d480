// SPDX-License-Identifier: GPL-2.0-only
/*
 * The input of the command's follow, and its filter of control sequences
 */

#include "fuzz.h"
#include "input/reader.h"

static void check(const struct reader *reader)
{
	size_t kept = reader->len < sizeof(reader->line) ? reader->len : sizeof(reader->line);

	for (const char *control = "\n\r\033\a"; *control; control++)
		assert(!memchr(reader->line, *control, kept));
}

static bool feed(struct reader *reader, const char *text)
{
	bool complete = false;

	while (*text)
		complete = reader_feed(reader, *text++);

	return complete;
}

/* Makes a sequence of each kind out of the data. None may leave a trace. */
static void check_sequences(const u8 *data, size_t size)
{
	static const struct kind {
		const char *start, *end;
		u8 first, count;
	} kinds[] = {
		{ "\033[", "m", ' ', 32 }, { "\x9b", "~", ' ', 32 }, { "\xc2\x9b", "@", ' ', 32 },
		{ "\033(", "B", ' ', 16 }, { "\033]", "\a", ' ', 96 },
		{ "\033P", "\033\\", ' ', 96 }, { "\xc2\x9d", "\xc2\x9c", ' ', 96 },
		{ "\033_", "\x9c", ' ', 96 },
	};
	const struct kind *kind = &kinds[data[0] % 8];
	struct reader reader = { };

	feed(&reader, "4");
	feed(&reader, kind->start);
	for (size_t i = 1; i < size; i++)
		assert(!reader_feed(&reader, kind->first + data[i] % kind->count));
	feed(&reader, kind->end);
	assert(feed(&reader, "2\n") && reader.len == 2 && !memcmp(reader.line, "42", 2));
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct reader reader = { };

	for (size_t i = 0; i < size; i++) {
		if (reader_feed(&reader, data[i]))
			check(&reader);
		if (i % (1 + data[0] % 16) == 0 && reader_pause(&reader))
			check(&reader);
	}

	/* Whatever has come before, the next line shows. */
	if (reader.encoding == READER_BYTES) {
		feed(&reader, "\n");
		assert(feed(&reader, "42\n") && reader.len == 2);
	}
	if (reader_finish(&reader))
		check(&reader);
	assert(reader.number <= size + 2);

	if (size)
		check_sequences(data, size);

	return 0;
}
