// SPDX-License-Identifier: GPL-2.0-only
/*
 * The text layout. Four bytes choose the cells, the alignment and the map.
 */

#include "fuzz.h"
#include "engine/text.h"
#include "engine/window.h"

static void check(const struct tb627xx_window *window)
{
	assert(!window->scrolls || (window->pos < window->lap && window->len > window->num_cells));
	assert(window->scrolls || !window->num_cells || window->len <= 2UL * window->num_cells);

	/* Text never sends a code that the TB62713's ROM is not known to have. */
	for (unsigned int i = 0; i < window->num_cells; i++)
		assert(window->cells[i].seg7 ||
		       (window->cells[i].value >= ' ' && window->cells[i].value <= '~'));
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct tb627xx_window window;
	struct tb627xx_style style;
	struct tb627xx_cell *cells;
	unsigned int count;
	size_t len;
	u8 *glyphs;

	if (size < 4)
		return 0;

	/* No byte to spare in either, so that the sanitizer sees any overrun. */
	count = data[0] % 40;
	cells = calloc(count, sizeof(*cells));
	glyphs = malloc(size - 4);
	for (unsigned int i = 0; i < count; i++) {
		cells[i].seg7 = data[1] >> (i % 8) & 1;
		cells[i].pointless = data[2] >> (i % 7) & 1;
		cells[i].led_point = cells[i].pointless && data[0] >> (i % 5) & 1;
		cells[i].colon = cells[i].seg7 && data[3] >> (i % 6) & 1;
	}

	len = tb627xx_text_decode((const char *)data + 4, size - 4, glyphs);
	tb627xx_style_init(&style);
	window = (struct tb627xx_window){ &style, cells, count, .once = data[2] & 0x80 };
	style.gap = data[3] % 5;
	style.align = data[2] % TB627XX_NUM_ALIGNS;
	tb627xx_window_set_text(&window, glyphs, len);

	for (size_t step = 0; step <= len && step < 80; step++) {
		check(&window);
		tb627xx_window_step(&window);
	}

	style.map.table[data[3] % 128] ^= 0x80;
	tb627xx_window_draw(&window);
	check(&window);

	free(glyphs);
	free(cells);

	return 0;
}
