// SPDX-License-Identifier: GPL-2.0-only
/*
 * What all targets do alike
 */

#include "base/util.h"
#include "target/target.h"

void target_init(struct target *target, const struct target_ops *ops,
		 const struct options *options)
{
	target->ops = ops;
	target->options = options;
	target->chain.chips = target->chips;
	target->chain.cells = target->cells;
	tb627xx_chain_init(&target->chain);
	tb627xx_window_init(&target->window, target->cells, target->chain.num_cells);

	if (options->align != NOT_GIVEN)
		target->window.align = options->align;
	target->scroll_step_ms = options->scroll_step_ms == NOT_GIVEN ? TB627XX_SCROLL_STEP_MS :
									options->scroll_step_ms;
	for (unsigned int pin = 0; pin < NUM_PINS; pin++)
		target->offsets[pin] = -1;
}

void target_lay_out(struct target *target, const char *text, size_t len)
{
	if (len > TB627XX_MAX_MESSAGE)
		fail("the text has %zu bytes, and the limit is %d", len, TB627XX_MAX_MESSAGE);

	tb627xx_window_set_text(&target->window, target->glyphs,
				tb627xx_text_decode(text, len, target->glyphs));
}

void target_show(struct target *target, const char *text, size_t len)
{
	target_lay_out(target, text, len);
	target->ops->show_text(target, text, len);
}

void target_clear(struct target *target)
{
	tb627xx_window_set_text(&target->window, NULL, 0);
	tb627xx_segments_parse("", 0, target->cells, target->chain.num_cells);
}

bool target_wait(struct target *target, int fd, uint64_t deadline)
{
	while (!stop_requested() && now_ns() < deadline) {
		uint64_t next = target->ops->tick ? target->ops->tick(target) : NEVER;

		if (await(fd, next < deadline ? next : deadline))
			return true;
	}

	return false;
}
