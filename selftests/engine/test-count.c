// SPDX-License-Identifier: GPL-2.0-only
/*
 * Counting the chips of the model
 */

#include <string.h>

#include "ktap.h"
#include "rig.h"

static u8 tx[TB627XX_COUNT_BYTES], rx[TB627XX_COUNT_BYTES];

static void build(int length)
{
	char parts[TB627XX_MAX_CHIPS + 1] = "";

	memset(parts, 'd', length);
	rig_build(parts);
}

/* The nonces are as alike as they can be. */
static int count(struct tb627xx_bus *bus, int expected)
{
	static u64 nonce;

	return tb627xx_bus_count_chips(bus, expected, nonce++, tx, rx);
}

static void expect_count(int length, int expected, enum model_output output)
{
	bool sound = output <= MODEL_FALLING;
	int found;

	rig.model.output = output;
	model_clear_counts(&rig.model);
	found = count(&rig.pins.bus, expected);
	EXPECT(found == (sound ? length : 0), "%d of %d, with %d expected, when %s", found, length,
	       expected, model_output_names[output]);
	EXPECT(!sound || length > expected || rig.model.counts.clocks <= 16U * expected + 64,
	       "%d chips take too many clocks", expected);
	EXPECT(!rig.model.counts.frames, "there was a LOAD");
}

TEST(every_length_is_counted_without_a_load)
{
	for (int length = 1; length <= TB627XX_MAX_CHIPS; length++) {
		int lengths[] = { length, length - 1 ?: 2, 1 + pick(TB627XX_MAX_CHIPS) };

		build(length);
		for (unsigned int i = 0; i < 3 * MODEL_OUTPUTS; i++) {
			model_scramble(&rig.model, length);
			expect_count(length, lengths[i / MODEL_OUTPUTS], i % MODEL_OUTPUTS);
		}
	}
}

/* The chain is loaded with just what a chain of two has answered, at every offset. */
TEST(a_longer_chain_that_holds_an_earlier_answer_is_counted)
{
	u8 answer[TB627XX_COUNT_BYTES] = { };

	for (int length = 3; length <= 12; length++) {
		for (int i = 0; i < 2 * 2 * length; i++) {
			build(2);
			expect_count(2, 2, i % 2);
			memcpy(answer, rx, TB627XX_COUNT_BYTES_FOR(2));
			build(length);
			rig.pins.bus.transfer(&rig.pins.bus, answer, rx, i / 2 + 1, 1);
			expect_count(length, 2, i % 2);
		}
	}
}

/* More chips than the model can have, as a plain shift register */
static int shift_through_260(struct tb627xx_bus *bus, const u8 *in, u8 *out, size_t len,
			     unsigned int wanted)
{
	static u8 held[2 * 260];
	static size_t head;

	for (size_t i = 0; i < len; i++, head = (head + 1) % sizeof(held)) {
		out[i] = held[head];
		held[head] = in[i];
	}

	return 0;
}

/* The marker of the first try comes out during the second. */
TEST(a_chain_that_is_too_long_counts_as_broken)
{
	struct tb627xx_bus bus = { .transfer = shift_through_260 };

	for (int expected = 1; expected <= TB627XX_MAX_CHIPS; expected++)
		EXPECT(!count(&bus, expected), "there is a count with %d expected", expected);
}

TEST_MAIN
