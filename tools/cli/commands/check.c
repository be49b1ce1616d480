// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands that work on the chips themselves: test, off, on and count
 */

#include <stdio.h>

#include "base/util.h"
#include "commands/commands.h"

static void test_step(struct target *target, bool all_on, unsigned int level)
{
	if (stop_requested())
		return;

	target->ops->show_pattern(target, all_on, level);
	target_wait(target, -1, now_ns() + target->line->style.step_ms * NS_PER_MS);
}

static void fill(struct target *target, u8 segments, char character)
{
	for (unsigned int i = 0; i < target->line->num_cells; i++) {
		struct tb627xx_cell *cell = &target->pattern[i];

		cell->value = cell->seg7 ? segments : character;
		if (cell->colon && segments & TB627XX_SEG_POINT)
			cell->value |= TB627XX_SEG_COLON;
	}
}

int command_test(struct target *target)
{
	test_step(target, true, TB627XX_OWN_LEVEL);

	for (unsigned int segment = 0; segment < TB627XX_SEGMENTS; segment++) {
		fill(target, 1 << segment, "abcdefg."[segment]);
		test_step(target, false, TB627XX_OWN_LEVEL);
	}

	fill(target, 0xff, '8');
	for (unsigned int level = 1; level <= target->chips->max_brightness; level++)
		test_step(target, false, level);

	target->ops->end_patterns(target);

	return 0;
}

int command_off(struct target *target)
{
	target->ops->set_mode(target, TB627XX_MODE_STANDBY);

	return 0;
}

void check_on(const struct options *options)
{
	if (options->chain.count)
		fail_usage("on needs the kernel driver, which knows what the chips showed; with --chain, show a text");
}

int command_on(struct target *target)
{
	target->ops->set_mode(target, TB627XX_MODE_NORMAL);

	return 0;
}

void check_count(const struct options *options)
{
	if (!options->chain.count)
		return;

	if (!options->chain.parts[0]->protocol->has_load)
		fail_usage("the %s has no DATA-OUT to count by", options->chain.parts[0]->name);
	if (!options->simulate && !options->spi && !options->pins[PIN_READBACK])
		fail_usage("count needs --readback, the line that the last DATA-OUT is wired to");
}

int command_count(struct target *target)
{
	int count = target->ops->count(target);

	if (!count)
		fail("the chain is broken: what is sent does not come back; check each DATA-OUT and the readback wire");
	printf("%d\n", count);

	return 0;
}
