// SPDX-License-Identifier: GPL-2.0-only
/*
 * What it costs to stop a scroll, which the driver does under the display's lock
 *
 * The cost is the number of glyphs and cells that cut.c asks the window for. Unlike a time, that
 * count is the same on every run. tools/Makefile has the linker send those calls through here.
 */

#include <linux/kernel.h>
#include <string.h>

#include "ktap.h"
#include "rig.h"

#define FEW_CHIPS	25
#define MANY_CHIPS	250

typeof(tb627xx_window_glyph) __real_tb627xx_window_glyph, __wrap_tb627xx_window_glyph;
typeof(tb627xx_window_after) __real_tb627xx_window_after, __wrap_tb627xx_window_after;

static unsigned long calls;

u8 __wrap_tb627xx_window_glyph(const struct tb627xx_window *window, size_t pos)
{
	calls++;

	return __real_tb627xx_window_glyph(window, pos);
}

size_t __wrap_tb627xx_window_after(struct tb627xx_window *window, unsigned int index, size_t pos)
{
	calls++;

	return __real_tb627xx_window_after(window, index, pos);
}

/*
 * Stops a text that is three times as wide as the chain: a digit, @middle over and over, and a
 * digit. The view has the seam in its middle, or else starts at the second glyph.
 */
static unsigned long cost(unsigned int chips, const char *middle, bool at_seam)
{
	static char text[TB627XX_MAX_MESSAGE];
	static u8 glyphs[TB627XX_MAX_MESSAGE];
	char parts[TB627XX_MAX_CHIPS + 1] = "";
	unsigned int cells = 4 * chips, len = 3 * cells;
	struct tb627xx_window *window;

	for (unsigned int i = 0; i < len; i++)
		text[i] = !i || i == len - 1 ? '1' : middle[i % strlen(middle)];

	rig_build(memset(parts, 'd', chips));
	rig_init();
	tb627xx_line_show(rig.line, glyphs, tb627xx_text_decode(text, len, glyphs), false, 0);
	window = &rig.line->message.window;
	EXPECT(window->scrolls, "'%s' does not scroll", middle);
	while (window->pos < (at_seam ? len - cells / 2 : 1))
		tb627xx_window_step(window);

	calls = 0;
	tb627xx_line_halt(rig.line);
	EXPECT(calls >= cells, "only %lu calls were counted", calls);

	return calls;
}

TEST(ten_times_the_cells_and_the_text_cost_ten_times_as_much)
{
	static const char *const middles[] = { "1", " ", "-", ".", "1 ", "1.", "x", "S", "x1 " };

	for (size_t i = 0; i < ARRAY_SIZE(middles); i++) {
		for (int at_seam = 0; at_seam < 2; at_seam++) {
			unsigned long few = cost(FEW_CHIPS, middles[i], at_seam);
			unsigned long many = cost(MANY_CHIPS, middles[i], at_seam);

			EXPECT(many <= 11 * few, "'%s' costs %lu calls, and then %lu", middles[i],
			       few, many);
		}
	}
}

TEST_MAIN
