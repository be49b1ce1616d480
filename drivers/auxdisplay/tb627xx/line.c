// SPDX-License-Identifier: GPL-2.0-only
/*
 * The lines of a display, and which of them owns a chip's cells
 */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/list.h>
#include <linux/lockdep.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "display.h"
#include "engine/text.h"

static void tb627xx_line_drop(struct tb627xx_line *line)
{
	tb627xx_window_set_text(&line->window, NULL, 0);
	kfree(line->message);
	line->message = NULL;
	line->message_len = 0;
}

static void tb627xx_lines_free(void *data)
{
	struct tb627xx_display *display = data;
	struct tb627xx_line *line, *next;

	list_for_each_entry_safe(line, next, &display->lines, node) {
		kfree(line->message);
		kfree(line);
	}
}

static struct tb627xx_line *tb627xx_line_create(struct tb627xx_display *display,
						struct tb627xx_cell *cells, unsigned int num_cells)
{
	struct tb627xx_line *line;

	line = kzalloc(sizeof(*line), GFP_KERNEL);
	if (!line)
		return NULL;

	line->display = display;
	line->scroll_step_ms = TB627XX_SCROLL_STEP_MS;
	tb627xx_window_init(&line->window, cells, num_cells);
	list_add_tail(&line->node, &display->lines);

	return line;
}

int tb627xx_lines_create(struct tb627xx_display *display)
{
	struct tb627xx_chain *chain = &display->chain;
	struct tb627xx_line *whole, *line;
	unsigned int i;
	int ret;

	ret = devm_add_action(display->dev, tb627xx_lines_free, display);
	if (ret)
		return ret;

	whole = tb627xx_line_create(display, chain->cells, chain->num_cells);
	if (!whole)
		return -ENOMEM;

	display->whole = whole;
	whole->backlight.max_brightness = chain->chips[0].part->max_brightness;

	for (i = 0; i < chain->num_chips; i++) {
		struct tb627xx_chip *chip = &chain->chips[i];

		line = tb627xx_line_create(display, chip->cells, chip->wiring.digits);
		if (!line)
			return -ENOMEM;

		line->chip = chip;
		line->backlight.max_brightness = chip->part->max_brightness;
		line->backlight.brightness = chip->brightness;
		whole->backlight.brightness = max(whole->backlight.brightness,
						  line->backlight.brightness);
	}

	return 0;
}

/* Gives the line its cells, as they are, and ends every text that had them to itself. */
void tb627xx_line_take(struct tb627xx_line *line)
{
	struct tb627xx_line *other;

	lockdep_assert_held(&line->display->lock);

	if (line->chip) {
		tb627xx_line_drop(line);
		line->chip->taken = true;
		return;
	}

	list_for_each_entry(other, &line->display->lines, node) {
		tb627xx_line_drop(other);
		if (other->chip)
			other->chip->taken = false;
	}
}

int tb627xx_line_set_message(struct tb627xx_line *line, const char *text, size_t len)
{
	char *message;
	u8 *glyphs;

	message = kmalloc_array(2, len, GFP_KERNEL);
	if (!message)
		return -ENOMEM;

	memcpy(message, text, len);
	glyphs = (u8 *)message + len;

	tb627xx_line_take(line);
	line->message = message;
	line->message_len = len;
	line->next_step = jiffies + msecs_to_jiffies(line->scroll_step_ms);
	tb627xx_window_set_text(&line->window, glyphs, tb627xx_text_decode(text, len, glyphs));

	return 0;
}

void tb627xx_line_set_mode(struct tb627xx_line *line, enum tb627xx_mode mode)
{
	struct tb627xx_line *other;

	lockdep_assert_held(&line->display->lock);

	list_for_each_entry(other, &line->display->lines, node) {
		if (line->chip && other != line)
			continue;

		other->mode = mode;
		if (other->chip)
			other->chip->mode = mode;
	}
}
