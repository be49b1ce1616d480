// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each chip as a device of the line-display core, one more writer of its cells
 */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/list.h>
#include <linux/map_to_7segment.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/timer.h>

#include "../line-display.h"
#include "display.h"

struct tb627xx_linedisp {
	struct linedisp core;
	struct tb627xx_line *line;
	spinlock_t lock; /* the fields below, which the core's timer sets */
	u8 values[TB627XX_MAX_CELLS];
	bool fresh;
};

static int tb627xx_linedisp_map_type(struct linedisp *core)
{
	return LINEDISP_MAP_SEG7;
}

static u8 tb627xx_linedisp_value(struct linedisp *core, u8 c)
{
	if (c > '~')
		c = '?';
	if (core->map)
		return map_to_seg7(&core->map->map.seg7, c);

	return c < ' ' ? ' ' : c;
}

static void tb627xx_linedisp_update(struct linedisp *core)
{
	struct tb627xx_linedisp *linedisp = container_of(core, struct tb627xx_linedisp, core);
	unsigned int i;

	guard(spinlock_irqsave)(&linedisp->lock);

	for (i = 0; i < core->num_chars; i++)
		linedisp->values[i] = tb627xx_linedisp_value(core, core->buf[i]);
	linedisp->fresh = true;

	tb627xx_kick(linedisp->line->display);
}

static const struct linedisp_ops tb627xx_linedisp_seg7_ops = {
	.get_map_type = tb627xx_linedisp_map_type,
	.update = tb627xx_linedisp_update,
};

static const struct linedisp_ops tb627xx_linedisp_rom_ops = {
	.update = tb627xx_linedisp_update,
};

/* Moves what the core last showed into @cells, if given. Returns whether it was new. */
static bool tb627xx_linedisp_fetch(struct tb627xx_linedisp *linedisp, struct tb627xx_cell *cells)
{
	unsigned int i;

	guard(spinlock_irqsave)(&linedisp->lock);

	if (!linedisp->fresh)
		return false;

	for (i = 0; cells && i < linedisp->core.num_chars; i++)
		cells[i].value = linedisp->values[i];
	linedisp->fresh = false;

	return true;
}

void tb627xx_linedisp_collect(struct tb627xx_display *display)
{
	struct tb627xx_line *line;

	list_for_each_entry(line, &display->lines, node)
		if (line->linedisp && tb627xx_linedisp_fetch(line->linedisp, line->window.cells))
			tb627xx_line_take(line);
}

static void tb627xx_linedisp_halt(struct tb627xx_linedisp *linedisp)
{
	timer_delete_sync(&linedisp->core.timer);
	tb627xx_linedisp_fetch(linedisp, NULL);
}

/* @line has been written to. The core's next scroll step must not take its cells back. */
void tb627xx_linedisp_stop(struct tb627xx_line *line)
{
	struct tb627xx_line *other;

	list_for_each_entry(other, &line->display->lines, node)
		if (other->linedisp && (!line->chip || other == line))
			tb627xx_linedisp_halt(other->linedisp);
}

static void tb627xx_linedisp_remove(void *data)
{
	struct tb627xx_linedisp *linedisp = data;

	scoped_guard(mutex, &linedisp->line->display->lock)
		linedisp->line->linedisp = NULL;

	linedisp_unregister(&linedisp->core);
}

static int tb627xx_linedisp_add_line(struct tb627xx_line *line)
{
	struct device *dev = line->display->dev;
	struct tb627xx_linedisp *linedisp;
	int ret;

	linedisp = devm_kzalloc(dev, sizeof(*linedisp), GFP_KERNEL);
	if (!linedisp)
		return -ENOMEM;

	linedisp->line = line;
	spin_lock_init(&linedisp->lock);

	ret = linedisp_register(&linedisp->core, line->dev, line->window.num_cells,
				line->chip->part->seg7 ? &tb627xx_linedisp_seg7_ops :
							 &tb627xx_linedisp_rom_ops);
	if (ret)
		return dev_err_probe(dev, ret, "cannot add a line display\n");

	/* The core starts by scrolling a banner, but a display starts blank. */
	tb627xx_linedisp_halt(linedisp);

	scoped_guard(mutex, &line->display->lock)
		line->linedisp = linedisp;

	return devm_add_action_or_reset(dev, tb627xx_linedisp_remove, linedisp);
}

int tb627xx_linedisp_add(struct tb627xx_display *display)
{
	struct tb627xx_line *line;
	int ret;

	list_for_each_entry(line, &display->lines, node) {
		ret = line->chip && line->window.num_cells ? tb627xx_linedisp_add_line(line) : 0;
		if (ret)
			return ret;
	}

	return 0;
}

MODULE_IMPORT_NS("LINEDISP");
