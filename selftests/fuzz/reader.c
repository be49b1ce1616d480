// SPDX-License-Identifier: GPL-2.0-only
/*
 * The input of the command's follow
 */

#include "fuzz.h"
#include "input/reader.h"

static void check(const struct reader *reader)
{
	size_t kept = reader->len < sizeof(reader->line) ? reader->len : sizeof(reader->line);

	assert(!memchr(reader->line, '\n', kept) && !memchr(reader->line, '\r', kept));
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct reader reader = { };

	for (size_t i = 0; i < size; i++)
		if (reader_feed(&reader, data[i]))
			check(&reader);
	if (reader_finish(&reader))
		check(&reader);
	assert(reader.number <= size);

	return 0;
}
