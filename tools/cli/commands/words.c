// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command that sends raw words
 *
 * On a chain each argument is one whole frame, so no LOAD can come early. A
 * part without LOAD gets all the arguments as one stream of bits.
 */

#include <ctype.h>
#include <stdlib.h>

#include "base/util.h"
#include "commands/commands.h"

/* Reads one word for all chips, or one for each, into @frame in the order of the wire. */
static void parse_frame(const char *arg, unsigned int chips, u8 *frame)
{
	u16 words[TB627XX_MAX_CHIPS];
	unsigned int count = 0;
	const char *at = arg;
	char *end;

	do {
		unsigned long word = strtoul(at, &end, 16);

		if (!isxdigit((unsigned char)*at) || word > 0xffff || (*end && *end != ','))
			fail_usage("'%s' is not a 16-bit word in hex, like 200F", arg);
		if (count < chips)
			words[count] = word;
		count++;
		at = end + 1;
	} while (*end);

	if (count != 1 && count != chips)
		fail_usage("'%s' has %u words; give one for all chips, or one for each of the %u",
			   arg, count, chips);

	while (chips--) {
		u16 word = words[count == 1 ? 0 : chips];

		*frame++ = word >> 8;
		*frame++ = word;
	}
}

void check_words(const struct options *options)
{
	u8 frame[TB627XX_MAX_CHIPS * sizeof(u16)];

	if (!options->chain.count)
		fail_usage("words needs --chain: the kernel driver must know what its chips hold");

	for (int i = 0; i < options->num_args; i++)
		parse_frame(options->args[i], options->chain.count, frame);
}

int command_words(struct target *target)
{
	const struct options *options = target->options;
	size_t size = options->chain.count * sizeof(u16), total = size * options->num_args;
	u8 *frames = allocate(total);

	for (int i = 0; i < options->num_args; i++)
		parse_frame(options->args[i], options->chain.count, frames + i * size);

	if (!options->chain.parts[0]->protocol->has_load)
		size = total;
	for (size_t at = 0; at < total && !stop_requested(); at += size)
		target_send_frame(target, frames + at, size);
	free(frames);

	return 0;
}
